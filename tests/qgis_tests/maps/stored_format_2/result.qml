<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.16-Białowieża" labelsEnabled="0" hasScaleBasedVisibilityFlag="0" simplifyDrawingTol="1" simplifyMaxScale="1" readOnly="0" styleCategories="AllStyleCategories" maxScale="0" simplifyAlgorithm="0" simplifyLocal="1" simplifyDrawingHints="1" minScale="100000000" symbologyReferenceScale="-1">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal mode="0" startExpression="" fixedDuration="0" startField="" durationField="" enabled="0" limitMode="0" endExpression="" endField="" accumulate="0" durationUnit="min">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 type="RuleRenderer" referencescale="-1" forceraster="0" enableorderby="0" symbollevels="0">
    <rules key="{22dd7665-fada-4600-b66f-628000da1886}">
      <rule label="Change in y for 1 more a" key="{1c8a9c1d-26c0-46f4-8f36-6075ec2a11f8}" filter="FALSE"/>
      <rule symbol="0" label="0.2 or less" key="{6f4e0b7d-f53e-4769-a58b-ebb4eb18e062}" filter="&quot;b_a&quot; &lt;= 0.2"/>
      <rule symbol="1" label="0.2 to 0.4" key="{fa1b54aa-8d32-4cb9-a789-c97e55d4c250}" filter="&quot;b_a&quot; > 0.2 AND &quot;b_a&quot; &lt;= 0.4"/>
      <rule symbol="2" label="0.4 to 0.6" key="{7201bd9d-8765-41bb-a885-1de4eff65229}" filter="&quot;b_a&quot; > 0.4 AND &quot;b_a&quot; &lt;= 0.6"/>
      <rule symbol="3" label="0.6 to 0.8" key="{60c96dc4-3faf-4718-9800-eb420cd093eb}" filter="&quot;b_a&quot; > 0.6 AND &quot;b_a&quot; &lt;= 0.8"/>
      <rule symbol="4" label="over 0.8" key="{b83b235f-24fc-43a0-af84-c727e57bd739}" filter="&quot;b_a&quot; > 0.8"/>
      <rule symbol="5" label="Muted: not significant" key="{c7fda558-60b9-4889-81ba-de7bc811a35e}" filter="&quot;sig_a&quot; = 0"/>
    </rules>
    <symbols>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="0">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="246,184,154,255" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0,0,0,90" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="246,184,154,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="0,0,0,90"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="1">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="233,137,106,255" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0,0,0,90" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="233,137,106,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="0,0,0,90"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="2">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="209,86,72,255" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0,0,0,90" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="209,86,72,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="0,0,0,90"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="3">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="172,29,45,255" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0,0,0,90" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="172,29,45,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="0,0,0,90"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="4">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="114,6,32,255" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="0,0,0,90" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="114,6,32,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="0,0,0,90"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" force_rhr="0" clip_to_extent="1" alpha="1" name="5">
        <data_defined_properties>
          <Option type="Map">
            <Option type="QString" value="" name="name"/>
            <Option name="properties"/>
            <Option type="QString" value="collection" name="type"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" class="SimpleMarker" locked="0">
          <Option type="Map">
            <Option type="QString" value="0" name="angle"/>
            <Option type="QString" value="square" name="cap_style"/>
            <Option type="QString" value="247,247,247,230" name="color"/>
            <Option type="QString" value="1" name="horizontal_anchor_point"/>
            <Option type="QString" value="bevel" name="joinstyle"/>
            <Option type="QString" value="circle" name="name"/>
            <Option type="QString" value="0,0" name="offset"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="offset_map_unit_scale"/>
            <Option type="QString" value="MM" name="offset_unit"/>
            <Option type="QString" value="168,168,168,255" name="outline_color"/>
            <Option type="QString" value="solid" name="outline_style"/>
            <Option type="QString" value="0.1" name="outline_width"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale"/>
            <Option type="QString" value="MM" name="outline_width_unit"/>
            <Option type="QString" value="diameter" name="scale_method"/>
            <Option type="QString" value="3.2" name="size"/>
            <Option type="QString" value="3x:0,0,0,0,0,0" name="size_map_unit_scale"/>
            <Option type="QString" value="MM" name="size_unit"/>
            <Option type="QString" value="1" name="vertical_anchor_point"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="247,247,247,230"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="168,168,168,255"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.1"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="3.2"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" value="" name="name"/>
              <Option name="properties"/>
              <Option type="QString" value="collection" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option type="Map">
      <Option type="QString" value="{&quot;version&quot;:2,&quot;fields&quot;:[{&quot;name&quot;:&quot;b_intercept&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Coefficient: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Intercept: y with every term at 0&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_a&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Coefficient: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Change in y for 1 more a&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_kind_house&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Coefficient: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Difference in y where kind is \u201chouse\u201d, against \u201cflat\u201d&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_intercept&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Standard error: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: intercept: y with every term at 0&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_a&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Standard error: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: change in y for 1 more a&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_kind_house&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Standard error: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: difference in y where kind is \u201chouse\u201d, against \u201cflat\u201d&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_intercept&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;t-value: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the intercept (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_a&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;t-value: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the effect of a (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_kind_house&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;t-value: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the effect of kind_house (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_intercept&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_a&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_kind_house&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_intercept&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the intercept, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_a&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the effect of a, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_kind_house&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the effect of kind_house, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_a&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_kind_house&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_intercept&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Variance proportion: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_a&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance proportion: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_kind_house&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Variance proportion: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cond_idx&quot;,&quot;key&quot;:&quot;cond_idx&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Condition index&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;collinear&quot;,&quot;key&quot;:&quot;collinear&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Collinear (1 = yes)&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_intercept&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_a&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_kind_house&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;fitted&quot;,&quot;key&quot;:&quot;fitted&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Fitted value&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Fitted y&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;residual&quot;,&quot;key&quot;:&quot;residual&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Residual&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Observed less fitted y&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;std_resid&quot;,&quot;key&quot;:&quot;std_resid&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Standardised residual&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Residual of y, in standard deviations&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;local_r2&quot;,&quot;key&quot;:&quot;local_r2&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Local R\u00b2&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Share of the variation in y explained nearby (local R\u00b2)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;influence&quot;,&quot;key&quot;:&quot;influence&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Influence (leverage)&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cooks_d&quot;,&quot;key&quot;:&quot;cooks_d&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Cook's distance&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;status&quot;,&quot;key&quot;:&quot;status&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Status&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;}],&quot;maps&quot;:{&quot;b_intercept&quot;:{&quot;values&quot;:[3.4,3.6,3.8,4.0],&quot;least&quot;:3.162723597301099,&quot;most&quot;:4.249700505818577,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[]},&quot;b_a&quot;:{&quot;values&quot;:[0.2,0.4,0.6,0.8],&quot;least&quot;:0.06423736325808396,&quot;most&quot;:0.9397804333117391,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[&quot;veil&quot;]},&quot;b_kind_house&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.8221363263907797,&quot;most&quot;:0.8060574715644749,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[&quot;veil&quot;]},&quot;t_intercept&quot;:{&quot;values&quot;:[6.0,6.5,7.0,7.5],&quot;least&quot;:5.3786083404258545,&quot;most&quot;:7.839412580179342,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[]},&quot;t_a&quot;:{&quot;values&quot;:[1.0,2.0,3.0,4.0,5.0],&quot;least&quot;:0.2677565120751074,&quot;most&quot;:5.210667929196597,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5],&quot;marks&quot;:[&quot;veil&quot;]},&quot;t_kind_house&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.2826840460596056,&quot;most&quot;:0.7420179423976416,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[&quot;veil&quot;]},&quot;vif_a&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.000433140293753,&quot;most&quot;:1.337118875843235,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;vif_kind_house&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.000433140293753,&quot;most&quot;:1.337118875843235,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;cond_idx&quot;:{&quot;values&quot;:[10.0,20.0,30.0,50.0,100.0],&quot;least&quot;:1.4540810271029174,&quot;most&quot;:2.748499632720221,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;collinear&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;fitted&quot;:{&quot;values&quot;:[0.8,1.6,2.4,3.2,4.0,4.8],&quot;least&quot;:-2.415952406280506,&quot;most&quot;:6.15447522224583,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[]},&quot;residual&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.926419609336942,&quot;most&quot;:2.6844359496054713,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6,7,8,9],&quot;marks&quot;:[]},&quot;std_resid&quot;:{&quot;values&quot;:[-1.6,-1.2,-0.8,-0.4,0.0,0.4,0.8,1.2,1.6],&quot;least&quot;:-2.083797579702494,&quot;most&quot;:1.92521144597041,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,3,4,5,6,7,8,9],&quot;marks&quot;:[]},&quot;local_r2&quot;:{&quot;values&quot;:[0.32,0.4,0.48,0.56,0.64,0.72],&quot;least&quot;:0.1175334442708379,&quot;most&quot;:0.8017218001575076,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[]},&quot;cooks_d&quot;:{&quot;values&quot;:[0.06,0.12,0.18,0.24,0.3],&quot;least&quot;:0.00027996394995717183,&quot;most&quot;:0.40304469677243676,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,4,5],&quot;marks&quot;:[]},&quot;status&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:null,&quot;marks&quot;:null}},&quot;opening&quot;:&quot;b_a&quot;,&quot;features&quot;:30,&quot;condition_limit&quot;:30.0,&quot;vif_limit&quot;:10.0,&quot;aliases&quot;:{},&quot;caption&quot;:&quot;Geographically weighted regression: y on a and kind; 30 rows; adaptive bisquare kernel, 20 neighbours; projected distance.&quot;,&quot;digest&quot;:{&quot;kind&quot;:&quot;LOCAL&quot;,&quot;family&quot;:&quot;gaussian&quot;,&quot;terms&quot;:[{&quot;name&quot;:&quot;intercept&quot;,&quot;reading&quot;:null,&quot;reference&quot;:null,&quot;usual&quot;:0.0,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:3.567019545247925,&quot;span&quot;:[3.227997250701267,4.004555708996203],&quot;constant&quot;:false,&quot;overall&quot;:3.454278180970088,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:null},{&quot;name&quot;:&quot;a&quot;,&quot;reading&quot;:{&quot;field&quot;:&quot;a&quot;,&quot;level&quot;:null,&quot;logged&quot;:false},&quot;reference&quot;:null,&quot;usual&quot;:0.1397333333333334,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:0.4460070875029459,&quot;span&quot;:[0.14161403481153959,0.9120010690576187],&quot;constant&quot;:false,&quot;overall&quot;:0.5202048447988518,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:{&quot;subject&quot;:&quot;2 more a&quot;,&quot;outcome&quot;:&quot;y&quot;,&quot;size&quot;:2.0,&quot;is_relative&quot;:false}},{&quot;name&quot;:&quot;kind_house&quot;,&quot;reading&quot;:{&quot;field&quot;:&quot;kind&quot;,&quot;level&quot;:&quot;house&quot;,&quot;logged&quot;:false},&quot;reference&quot;:&quot;flat&quot;,&quot;usual&quot;:0.0,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:-0.6452028857400322,&quot;span&quot;:[-2.4485744148855706,0.505018923435152],&quot;constant&quot;:false,&quot;overall&quot;:-0.6000044138499427,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:{&quot;subject&quot;:&quot;kind = \u201chouse\u201d, against \u201cflat\u201d,&quot;,&quot;outcome&quot;:&quot;y&quot;,&quot;size&quot;:1.0,&quot;is_relative&quot;:false}}],&quot;outcome&quot;:{&quot;field&quot;:&quot;y&quot;,&quot;level&quot;:null,&quot;logged&quot;:false},&quot;exposure&quot;:null,&quot;per_row&quot;:{},&quot;alpha&quot;:0.05,&quot;freedom&quot;:17.687600363329363,&quot;standardised&quot;:false,&quot;y_origin&quot;:0.0,&quot;y_unit&quot;:1.0,&quot;reach&quot;:{&quot;kernel&quot;:&quot;bisquare&quot;,&quot;adaptive&quot;:true,&quot;unit&quot;:&quot;metres&quot;,&quot;great_circle&quot;:false,&quot;converted&quot;:false,&quot;sloping&quot;:false},&quot;decimal_mark&quot;:null,&quot;left_out&quot;:[],&quot;doubts&quot;:[&quot;This model is no better than one for the whole map, so differences between places may be noise.&quot;,&quot;No second opinion checked this run. A kernel model can take what was not measured for a field's effect.&quot;],&quot;rows&quot;:30,&quot;marks&quot;:{&quot;place:x&quot;:[841115.7302784305,1.0194507433333332e-06,0],&quot;place:y&quot;:[7329309.784970726,1.4185598933333332e-06,0],&quot;input:a\n&quot;:[0.5242816242928388,2.1260666666666666e-10,0],&quot;input:kind\nhouse&quot;:[0.5611588065772383,3.3333333333333335e-11,0],&quot;input:y\n&quot;:[5.688425245782586,3.574166666666666e-10,0],&quot;result:b_intercept\n&quot;:[5.913149191158194,3.5670195452479254e-10,0],&quot;result:b_a\n&quot;:[0.7301631641315359,4.460070875029459e-11,0],&quot;result:b_kind_house\n&quot;:[-1.0719405685614922,7.989277807853131e-11,0],&quot;result:se_intercept\n&quot;:[0.9053475005740659,5.4552135791396e-11,0],&quot;result:se_a\n&quot;:[0.32069992100160394,1.9226147636534558e-11,0],&quot;result:se_kind_house\n&quot;:[1.8774793849912044,1.125477443840689e-10,0],&quot;result:sig_intercept\n&quot;:[1.6640489954431352,1e-10,0],&quot;result:sig_a\n&quot;:[0.5026727620587478,3e-11,0],&quot;result:sig_kind_house\n&quot;:[0.0,0.0,0],&quot;result:weak_intercept\n&quot;:[0.0,0.0,0],&quot;result:weak_a\n&quot;:[0.0,0.0,0],&quot;result:weak_kind_house\n&quot;:[0.0,0.0,0],&quot;result:fitted\n&quot;:[5.682321035549632,3.4889012920866054e-10,0],&quot;result:residual\n&quot;:[0.0061042102329539995,9.681149334259893e-11,0]}},&quot;origin&quot;:{&quot;algorithm&quot;:&quot;gwr:gwr&quot;,&quot;label&quot;:&quot;Geographically weighted regression (GWR)&quot;,&quot;version&quot;:&quot;0.1.0&quot;,&quot;made&quot;:&quot;2026-12-20T18:36:41+00:00&quot;,&quot;parameters&quot;:{&quot;DEPENDENT&quot;:&quot;y&quot;,&quot;EXPLANATORY&quot;:[&quot;a&quot;,&quot;kind&quot;],&quot;KERNEL&quot;:0,&quot;BANDWIDTH_TYPE&quot;:0,&quot;BANDWIDTH&quot;:20.0,&quot;WEIGHTS&quot;:null,&quot;GLOBAL_FIELDS&quot;:[],&quot;LOCAL_LINEAR&quot;:false,&quot;CRITERION&quot;:0,&quot;BANDWIDTH_MIN&quot;:null,&quot;BANDWIDTH_MAX&quot;:null,&quot;LOG_FIELDS&quot;:[],&quot;NO_DATA&quot;:&quot;&quot;,&quot;DISTANCE&quot;:0,&quot;X_FIELD&quot;:null,&quot;Y_FIELD&quot;:null,&quot;COORDINATE_CRS&quot;:null,&quot;INTERCEPT&quot;:true,&quot;STANDARDISE&quot;:false,&quot;ALPHA&quot;:0.05,&quot;CONDITION_LIMIT&quot;:30.0,&quot;VIF_LIMIT&quot;:10.0,&quot;VDP_LIMIT&quot;:0.5,&quot;PREFIX&quot;:&quot;&quot;,&quot;CELL_SIZE&quot;:null},&quot;sources&quot;:{&quot;INPUT&quot;:{&quot;name&quot;:&quot;made&quot;,&quot;id&quot;:&quot;made_d787618b_384e_4eca_bfbb_036988ecfbb8&quot;,&quot;provider&quot;:&quot;&quot;,&quot;source&quot;:&quot;&quot;,&quot;features&quot;:30,&quot;partial&quot;:false}},&quot;settings&quot;:[[&quot;Input layer&quot;,&quot;made&quot;],[&quot;Dependent field&quot;,&quot;y&quot;],[&quot;Explanatory fields&quot;,&quot;a, kind&quot;],[&quot;Kernel&quot;,&quot;Bisquare&quot;],[&quot;Bandwidth type&quot;,&quot;Adaptive: a number of neighbours&quot;],[&quot;Bandwidth: neighbours or distance&quot;,&quot;20&quot;],[&quot;Row weights&quot;,&quot;&quot;],[&quot;Fields to hold constant&quot;,&quot;&quot;],[&quot;Local linear fit&quot;,&quot;no&quot;],[&quot;Search criterion&quot;,&quot;The model's default&quot;],[&quot;Smallest bandwidth to try&quot;,&quot;&quot;],[&quot;Largest bandwidth to try&quot;,&quot;&quot;],[&quot;Fields to take the logarithm of&quot;,&quot;&quot;],[&quot;Values that mean no data&quot;,&quot;&quot;],[&quot;Distance&quot;,&quot;From the CRS&quot;],[&quot;X or longitude field&quot;,&quot;&quot;],[&quot;Y or latitude field&quot;,&quot;&quot;],[&quot;CRS of the X and Y fields&quot;,&quot;&quot;],[&quot;Fit an intercept&quot;,&quot;yes&quot;],[&quot;Standardise the fields&quot;,&quot;no&quot;],[&quot;Significance level&quot;,&quot;0.05&quot;],[&quot;Condition index limit&quot;,&quot;30&quot;],[&quot;VIF limit&quot;,&quot;10&quot;],[&quot;Variance proportion limit&quot;,&quot;0.5&quot;],[&quot;Prefix for the result fields&quot;,&quot;&quot;],[&quot;Layer to predict at&quot;,&quot;&quot;],[&quot;Cell size of the surfaces&quot;,&quot;&quot;]],&quot;phrases&quot;:{&quot;INPUT&quot;:&quot;made&quot;,&quot;DEPENDENT&quot;:&quot;dependent field: y&quot;,&quot;EXPLANATORY&quot;:&quot;explanatory fields: a, kind&quot;,&quot;BANDWIDTH&quot;:&quot;20 neighbours&quot;},&quot;title&quot;:&quot;GWR of y&quot;,&quot;summary&quot;:&quot;y on a and kind; 30 rows; adaptive bisquare kernel, 20 neighbours; projected distance.&quot;,&quot;report&quot;:&quot;&quot;,&quot;mark&quot;:&quot;gwr-run-0b3d46d67a3c444e&quot;},&quot;input_names&quot;:{}}" name="gwr_toolbox/atlas"/>
    </Option>
  </customproperties>
  <blendMode>0</blendMode>
  <featureBlendMode>0</featureBlendMode>
  <layerOpacity>1</layerOpacity>
  <geometryOptions removeDuplicateNodes="0" geometryPrecision="0">
    <activeChecks type="StringList">
      <Option type="QString" value=""/>
    </activeChecks>
    <checkConfiguration/>
  </geometryOptions>
  <legend showLabelLegend="0" type="default-vector"/>
  <referencedLayers/>
  <fieldConfiguration>
    <field configurationFlags="None" name="y">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="b">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="kind">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="b_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="b_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="b_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="se_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="se_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="se_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="t_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="t_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="t_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="p_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="p_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="p_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="sig_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="sig_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="sig_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="vif_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="vif_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="vdp_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="vdp_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="vdp_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="cond_idx">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="collinear">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="weak_intercept">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="weak_a">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="weak_kind_house">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="fitted">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="residual">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="std_resid">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="local_r2">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="influence">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="cooks_d">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field configurationFlags="None" name="status">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
  </fieldConfiguration>
  <aliases>
    <alias field="y" index="0" name=""/>
    <alias field="a" index="1" name=""/>
    <alias field="b" index="2" name=""/>
    <alias field="kind" index="3" name=""/>
    <alias field="b_intercept" index="4" name="Coefficient: intercept"/>
    <alias field="b_a" index="5" name="Coefficient: a"/>
    <alias field="b_kind_house" index="6" name="Coefficient: kind_house"/>
    <alias field="se_intercept" index="7" name="Standard error: intercept"/>
    <alias field="se_a" index="8" name="Standard error: a"/>
    <alias field="se_kind_house" index="9" name="Standard error: kind_house"/>
    <alias field="t_intercept" index="10" name="t-value: intercept"/>
    <alias field="t_a" index="11" name="t-value: a"/>
    <alias field="t_kind_house" index="12" name="t-value: kind_house"/>
    <alias field="p_intercept" index="13" name="p-value, uncorrected: intercept"/>
    <alias field="p_a" index="14" name="p-value, uncorrected: a"/>
    <alias field="p_kind_house" index="15" name="p-value, uncorrected: kind_house"/>
    <alias field="sig_intercept" index="16" name="Significant effect (-1, 0, 1): intercept"/>
    <alias field="sig_a" index="17" name="Significant effect (-1, 0, 1): a"/>
    <alias field="sig_kind_house" index="18" name="Significant effect (-1, 0, 1): kind_house"/>
    <alias field="vif_a" index="19" name="Variance inflation (VIF): a"/>
    <alias field="vif_kind_house" index="20" name="Variance inflation (VIF): kind_house"/>
    <alias field="vdp_intercept" index="21" name="Variance proportion: intercept"/>
    <alias field="vdp_a" index="22" name="Variance proportion: a"/>
    <alias field="vdp_kind_house" index="23" name="Variance proportion: kind_house"/>
    <alias field="cond_idx" index="24" name="Condition index"/>
    <alias field="collinear" index="25" name="Collinear (1 = yes)"/>
    <alias field="weak_intercept" index="26" name="Can't be told from another effect (1 = yes): intercept"/>
    <alias field="weak_a" index="27" name="Can't be told from another effect (1 = yes): a"/>
    <alias field="weak_kind_house" index="28" name="Can't be told from another effect (1 = yes): kind_house"/>
    <alias field="fitted" index="29" name="Fitted value"/>
    <alias field="residual" index="30" name="Residual"/>
    <alias field="std_resid" index="31" name="Standardised residual"/>
    <alias field="local_r2" index="32" name="Local R²"/>
    <alias field="influence" index="33" name="Influence (leverage)"/>
    <alias field="cooks_d" index="34" name="Cook's distance"/>
    <alias field="status" index="35" name="Status"/>
  </aliases>
  <defaults>
    <default field="y" applyOnUpdate="0" expression=""/>
    <default field="a" applyOnUpdate="0" expression=""/>
    <default field="b" applyOnUpdate="0" expression=""/>
    <default field="kind" applyOnUpdate="0" expression=""/>
    <default field="b_intercept" applyOnUpdate="0" expression=""/>
    <default field="b_a" applyOnUpdate="0" expression=""/>
    <default field="b_kind_house" applyOnUpdate="0" expression=""/>
    <default field="se_intercept" applyOnUpdate="0" expression=""/>
    <default field="se_a" applyOnUpdate="0" expression=""/>
    <default field="se_kind_house" applyOnUpdate="0" expression=""/>
    <default field="t_intercept" applyOnUpdate="0" expression=""/>
    <default field="t_a" applyOnUpdate="0" expression=""/>
    <default field="t_kind_house" applyOnUpdate="0" expression=""/>
    <default field="p_intercept" applyOnUpdate="0" expression=""/>
    <default field="p_a" applyOnUpdate="0" expression=""/>
    <default field="p_kind_house" applyOnUpdate="0" expression=""/>
    <default field="sig_intercept" applyOnUpdate="0" expression=""/>
    <default field="sig_a" applyOnUpdate="0" expression=""/>
    <default field="sig_kind_house" applyOnUpdate="0" expression=""/>
    <default field="vif_a" applyOnUpdate="0" expression=""/>
    <default field="vif_kind_house" applyOnUpdate="0" expression=""/>
    <default field="vdp_intercept" applyOnUpdate="0" expression=""/>
    <default field="vdp_a" applyOnUpdate="0" expression=""/>
    <default field="vdp_kind_house" applyOnUpdate="0" expression=""/>
    <default field="cond_idx" applyOnUpdate="0" expression=""/>
    <default field="collinear" applyOnUpdate="0" expression=""/>
    <default field="weak_intercept" applyOnUpdate="0" expression=""/>
    <default field="weak_a" applyOnUpdate="0" expression=""/>
    <default field="weak_kind_house" applyOnUpdate="0" expression=""/>
    <default field="fitted" applyOnUpdate="0" expression=""/>
    <default field="residual" applyOnUpdate="0" expression=""/>
    <default field="std_resid" applyOnUpdate="0" expression=""/>
    <default field="local_r2" applyOnUpdate="0" expression=""/>
    <default field="influence" applyOnUpdate="0" expression=""/>
    <default field="cooks_d" applyOnUpdate="0" expression=""/>
    <default field="status" applyOnUpdate="0" expression=""/>
  </defaults>
  <constraints>
    <constraint field="y" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="b" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="kind" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="b_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="b_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="b_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="se_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="se_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="se_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="t_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="t_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="t_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="p_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="p_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="p_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="sig_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="sig_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="sig_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="vif_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="vif_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="vdp_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="vdp_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="vdp_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="cond_idx" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="collinear" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="weak_intercept" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="weak_a" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="weak_kind_house" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="fitted" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="residual" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="std_resid" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="local_r2" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="influence" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="cooks_d" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
    <constraint field="status" unique_strength="0" constraints="0" exp_strength="0" notnull_strength="0"/>
  </constraints>
  <constraintExpressions>
    <constraint field="y" exp="" desc=""/>
    <constraint field="a" exp="" desc=""/>
    <constraint field="b" exp="" desc=""/>
    <constraint field="kind" exp="" desc=""/>
    <constraint field="b_intercept" exp="" desc=""/>
    <constraint field="b_a" exp="" desc=""/>
    <constraint field="b_kind_house" exp="" desc=""/>
    <constraint field="se_intercept" exp="" desc=""/>
    <constraint field="se_a" exp="" desc=""/>
    <constraint field="se_kind_house" exp="" desc=""/>
    <constraint field="t_intercept" exp="" desc=""/>
    <constraint field="t_a" exp="" desc=""/>
    <constraint field="t_kind_house" exp="" desc=""/>
    <constraint field="p_intercept" exp="" desc=""/>
    <constraint field="p_a" exp="" desc=""/>
    <constraint field="p_kind_house" exp="" desc=""/>
    <constraint field="sig_intercept" exp="" desc=""/>
    <constraint field="sig_a" exp="" desc=""/>
    <constraint field="sig_kind_house" exp="" desc=""/>
    <constraint field="vif_a" exp="" desc=""/>
    <constraint field="vif_kind_house" exp="" desc=""/>
    <constraint field="vdp_intercept" exp="" desc=""/>
    <constraint field="vdp_a" exp="" desc=""/>
    <constraint field="vdp_kind_house" exp="" desc=""/>
    <constraint field="cond_idx" exp="" desc=""/>
    <constraint field="collinear" exp="" desc=""/>
    <constraint field="weak_intercept" exp="" desc=""/>
    <constraint field="weak_a" exp="" desc=""/>
    <constraint field="weak_kind_house" exp="" desc=""/>
    <constraint field="fitted" exp="" desc=""/>
    <constraint field="residual" exp="" desc=""/>
    <constraint field="std_resid" exp="" desc=""/>
    <constraint field="local_r2" exp="" desc=""/>
    <constraint field="influence" exp="" desc=""/>
    <constraint field="cooks_d" exp="" desc=""/>
    <constraint field="status" exp="" desc=""/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig sortOrder="0" actionWidgetStyle="dropDown" sortExpression="">
    <columns/>
  </attributetableconfig>
  <conditionalstyles>
    <rowstyles/>
    <fieldstyles/>
  </conditionalstyles>
  <storedexpressions/>
  <editform tolerant="1"></editform>
  <editforminit/>
  <editforminitcodesource>0</editforminitcodesource>
  <editforminitfilepath></editforminitfilepath>
  <editforminitcode><![CDATA[]]></editforminitcode>
  <featformsuppress>0</featformsuppress>
  <editorlayout>generatedlayout</editorlayout>
  <editable/>
  <labelOnTop/>
  <reuseLastValue/>
  <dataDefinedFieldProperties/>
  <widgets/>
  <previewExpression></previewExpression>
  <mapTip></mapTip>
  <layerGeometryType>0</layerGeometryType>
</qgis>
