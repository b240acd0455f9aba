<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis simplifyMaxScale="1" styleCategories="AllStyleCategories" version="3.22.16-Białowieża" hasScaleBasedVisibilityFlag="0" labelsEnabled="0" readOnly="0" simplifyAlgorithm="0" simplifyDrawingTol="1" minScale="100000000" simplifyDrawingHints="1" symbologyReferenceScale="-1" maxScale="0" simplifyLocal="1">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal mode="0" startField="" limitMode="0" fixedDuration="0" enabled="0" accumulate="0" endField="" endExpression="" durationField="" startExpression="" durationUnit="min">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 enableorderby="0" forceraster="0" type="RuleRenderer" symbollevels="0" referencescale="-1">
    <rules key="{18bc4636-e6d7-4b5b-9b5c-87f1d52db438}">
      <rule key="{d9156b24-1880-42ce-8e51-879669c427d1}" label="Change in y for 1 more a" filter="FALSE"/>
      <rule key="{a1f7d42c-e440-4e0c-82fe-184c00adba6d}" label="0.2 or less" filter="&quot;b_a&quot; &lt;= 0.2" symbol="0"/>
      <rule key="{a8d95778-47a5-4b15-8ff4-c161c7081c5e}" label="0.2 to 0.4" filter="&quot;b_a&quot; > 0.2 AND &quot;b_a&quot; &lt;= 0.4" symbol="1"/>
      <rule key="{b92966f2-377b-4b70-9641-13d66fad71f0}" label="0.4 to 0.6" filter="&quot;b_a&quot; > 0.4 AND &quot;b_a&quot; &lt;= 0.6" symbol="2"/>
      <rule key="{f673b6c9-f4dc-4d52-b003-92525180fe8f}" label="0.6 to 0.8" filter="&quot;b_a&quot; > 0.6 AND &quot;b_a&quot; &lt;= 0.8" symbol="3"/>
      <rule key="{725e0a4c-a46f-4027-ba1c-cc194659715f}" label="over 0.8" filter="&quot;b_a&quot; > 0.8" symbol="4"/>
      <rule key="{6ae81a51-0618-4205-9b59-74382cccec42}" label="Muted: not significant" filter="&quot;sig_a&quot; = 0" symbol="5"/>
    </rules>
    <symbols>
      <symbol force_rhr="0" name="0" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="246,184,154,255" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="0,0,0,90" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="1" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="233,137,106,255" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="0,0,0,90" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="2" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="209,86,72,255" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="0,0,0,90" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="3" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="172,29,45,255" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="0,0,0,90" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="4" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="114,6,32,255" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="0,0,0,90" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="5" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" value="" type="QString"/>
            <Option name="properties"/>
            <Option name="type" value="collection" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer locked="0" class="SimpleMarker" enabled="1" pass="0">
          <Option type="Map">
            <Option name="angle" value="0" type="QString"/>
            <Option name="cap_style" value="square" type="QString"/>
            <Option name="color" value="247,247,247,230" type="QString"/>
            <Option name="horizontal_anchor_point" value="1" type="QString"/>
            <Option name="joinstyle" value="bevel" type="QString"/>
            <Option name="name" value="circle" type="QString"/>
            <Option name="offset" value="0,0" type="QString"/>
            <Option name="offset_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="offset_unit" value="MM" type="QString"/>
            <Option name="outline_color" value="176,176,176,255" type="QString"/>
            <Option name="outline_style" value="solid" type="QString"/>
            <Option name="outline_width" value="0.1" type="QString"/>
            <Option name="outline_width_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="outline_width_unit" value="MM" type="QString"/>
            <Option name="scale_method" value="diameter" type="QString"/>
            <Option name="size" value="3.2" type="QString"/>
            <Option name="size_map_unit_scale" value="3x:0,0,0,0,0,0" type="QString"/>
            <Option name="size_unit" value="MM" type="QString"/>
            <Option name="vertical_anchor_point" value="1" type="QString"/>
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
          <prop k="outline_color" v="176,176,176,255"/>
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
              <Option name="name" value="" type="QString"/>
              <Option name="properties"/>
              <Option name="type" value="collection" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option type="Map">
      <Option name="gwr_toolbox/atlas" value="{&quot;version&quot;:2,&quot;fields&quot;:[{&quot;name&quot;:&quot;b_intercept&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Coefficient: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Intercept: y with every term at 0&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_a&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Coefficient: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Change in y for 1 more a&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_kind_house&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Coefficient: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Difference in y where kind is \u201chouse\u201d, against \u201cflat\u201d&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_intercept&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Standard error: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: intercept: y with every term at 0&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_a&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Standard error: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: change in y for 1 more a&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_kind_house&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Standard error: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Standard error: difference in y where kind is \u201chouse\u201d, against \u201cflat\u201d&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_intercept&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;t-value: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the intercept (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_a&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;t-value: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the effect of a (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_kind_house&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;t-value: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Evidence for the effect of kind_house (t-value)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_intercept&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_a&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_kind_house&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_intercept&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the intercept, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_a&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the effect of a, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_kind_house&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Sign of the effect of kind_house, where it is significant&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_a&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_kind_house&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_intercept&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Variance proportion: intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_a&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance proportion: a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_kind_house&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Variance proportion: kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cond_idx&quot;,&quot;key&quot;:&quot;cond_idx&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Condition index&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;collinear&quot;,&quot;key&quot;:&quot;collinear&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Collinear (1 = yes)&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_intercept&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): intercept&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_a&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): a&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;weak_kind_house&quot;,&quot;key&quot;:&quot;weak&quot;,&quot;term&quot;:&quot;kind_house&quot;,&quot;alias&quot;:&quot;Can't be told from another effect (1 = yes): kind_house&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;fitted&quot;,&quot;key&quot;:&quot;fitted&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Fitted value&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Fitted y&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;residual&quot;,&quot;key&quot;:&quot;residual&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Residual&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Observed less fitted y&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;std_resid&quot;,&quot;key&quot;:&quot;std_resid&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Standardised residual&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Residual of y, in standard deviations&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;local_r2&quot;,&quot;key&quot;:&quot;local_r2&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Local R\u00b2&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;Share of the variation in y explained nearby (local R\u00b2)&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;influence&quot;,&quot;key&quot;:&quot;influence&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Influence (leverage)&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cooks_d&quot;,&quot;key&quot;:&quot;cooks_d&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Cook's distance&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;},{&quot;name&quot;:&quot;status&quot;,&quot;key&quot;:&quot;status&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Status&quot;,&quot;run&quot;:&quot;&quot;,&quot;title&quot;:&quot;&quot;,&quot;remarks&quot;:[],&quot;constant&quot;:&quot;&quot;}],&quot;maps&quot;:{&quot;b_intercept&quot;:{&quot;values&quot;:[3.4,3.6,3.8,4.0],&quot;least&quot;:3.162723597301099,&quot;most&quot;:4.249700505818577,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[]},&quot;b_a&quot;:{&quot;values&quot;:[0.2,0.4,0.6,0.8],&quot;least&quot;:0.06423736325808396,&quot;most&quot;:0.9397804333117391,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[&quot;veil&quot;]},&quot;b_kind_house&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.8221363263907797,&quot;most&quot;:0.8060574715644749,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[&quot;veil&quot;]},&quot;t_intercept&quot;:{&quot;values&quot;:[6.0,6.5,7.0,7.5],&quot;least&quot;:5.3786083404258545,&quot;most&quot;:7.839412580179342,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4],&quot;marks&quot;:[]},&quot;t_a&quot;:{&quot;values&quot;:[1.0,2.0,3.0,4.0,5.0],&quot;least&quot;:0.2677565120751074,&quot;most&quot;:5.210667929196597,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5],&quot;marks&quot;:[&quot;veil&quot;]},&quot;t_kind_house&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.2826840460596056,&quot;most&quot;:0.7420179423976416,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[&quot;veil&quot;]},&quot;vif_a&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.000433140293753,&quot;most&quot;:1.337118875843235,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;vif_kind_house&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.000433140293753,&quot;most&quot;:1.337118875843235,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;cond_idx&quot;:{&quot;values&quot;:[10.0,20.0,30.0,50.0,100.0],&quot;least&quot;:1.4540810271029174,&quot;most&quot;:2.7484996327202205,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;collinear&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:[]},&quot;fitted&quot;:{&quot;values&quot;:[0.8,1.6,2.4,3.2,4.0,4.8],&quot;least&quot;:-2.415952406280506,&quot;most&quot;:6.15447522224583,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[]},&quot;residual&quot;:{&quot;values&quot;:[-2.0,-1.5,-1.0,-0.5,0.0,0.5,1.0,1.5,2.0],&quot;least&quot;:-2.926419609336942,&quot;most&quot;:2.6844359496054713,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6,7,8,9],&quot;marks&quot;:[]},&quot;std_resid&quot;:{&quot;values&quot;:[-1.6,-1.2,-0.8,-0.4,0.0,0.4,0.8,1.2,1.6],&quot;least&quot;:-2.083797579702494,&quot;most&quot;:1.92521144597041,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,3,4,5,6,7,8,9],&quot;marks&quot;:[]},&quot;local_r2&quot;:{&quot;values&quot;:[0.32,0.4,0.48,0.56,0.64,0.72],&quot;least&quot;:0.1175334442708379,&quot;most&quot;:0.8017218001575076,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,3,4,5,6],&quot;marks&quot;:[]},&quot;cooks_d&quot;:{&quot;values&quot;:[0.06,0.12,0.18,0.24,0.3],&quot;least&quot;:0.00027996394995717183,&quot;most&quot;:0.40304469677243676,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0,1,2,4,5],&quot;marks&quot;:[]},&quot;status&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false,&quot;filled&quot;:[0],&quot;marks&quot;:null}},&quot;opening&quot;:&quot;b_a&quot;,&quot;features&quot;:30,&quot;condition_limit&quot;:30.0,&quot;vif_limit&quot;:10.0,&quot;aliases&quot;:{},&quot;caption&quot;:&quot;Geographically weighted regression: y on a and kind; 30 rows; adaptive bisquare kernel, 20 neighbours; projected distance.&quot;,&quot;digest&quot;:{&quot;kind&quot;:&quot;LOCAL&quot;,&quot;family&quot;:&quot;gaussian&quot;,&quot;terms&quot;:[{&quot;name&quot;:&quot;intercept&quot;,&quot;reading&quot;:null,&quot;reference&quot;:null,&quot;usual&quot;:0.0,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:3.567019545247925,&quot;span&quot;:[3.227997250701267,4.004555708996203],&quot;constant&quot;:false,&quot;overall&quot;:3.454278180970088,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:null},{&quot;name&quot;:&quot;a&quot;,&quot;reading&quot;:{&quot;field&quot;:&quot;a&quot;,&quot;level&quot;:null,&quot;logged&quot;:false,&quot;time_unit&quot;:&quot;&quot;,&quot;day_first&quot;:null},&quot;reference&quot;:null,&quot;usual&quot;:0.1397333333333334,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:0.4460070875029459,&quot;span&quot;:[0.14161403481153959,0.9120010690576187],&quot;constant&quot;:false,&quot;overall&quot;:0.5202048447988518,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:{&quot;subject&quot;:&quot;2 more a&quot;,&quot;outcome&quot;:&quot;y&quot;,&quot;size&quot;:2.0,&quot;is_relative&quot;:false}},{&quot;name&quot;:&quot;kind_house&quot;,&quot;reading&quot;:{&quot;field&quot;:&quot;kind&quot;,&quot;level&quot;:&quot;house&quot;,&quot;logged&quot;:false,&quot;time_unit&quot;:&quot;&quot;,&quot;day_first&quot;:null},&quot;reference&quot;:&quot;flat&quot;,&quot;usual&quot;:0.0,&quot;origin&quot;:0.0,&quot;unit&quot;:1.0,&quot;average&quot;:-0.6452028857400322,&quot;span&quot;:[-2.4485744148855706,0.505018923435152],&quot;constant&quot;:false,&quot;overall&quot;:-0.6000044138499427,&quot;bandwidth&quot;:20.0,&quot;unconfirmed&quot;:false,&quot;patternless&quot;:false,&quot;undecided&quot;:false,&quot;step&quot;:{&quot;subject&quot;:&quot;kind = \u201chouse\u201d, against \u201cflat\u201d,&quot;,&quot;outcome&quot;:&quot;y&quot;,&quot;size&quot;:1.0,&quot;is_relative&quot;:false}}],&quot;outcome&quot;:{&quot;field&quot;:&quot;y&quot;,&quot;level&quot;:null,&quot;logged&quot;:false,&quot;time_unit&quot;:&quot;&quot;,&quot;day_first&quot;:null},&quot;exposure&quot;:null,&quot;per_row&quot;:{},&quot;alpha&quot;:0.05,&quot;freedom&quot;:17.687600363329363,&quot;standardised&quot;:false,&quot;y_origin&quot;:0.0,&quot;y_unit&quot;:1.0,&quot;reach&quot;:{&quot;kernel&quot;:&quot;bisquare&quot;,&quot;adaptive&quot;:true,&quot;unit&quot;:&quot;metres&quot;,&quot;great_circle&quot;:false,&quot;converted&quot;:false,&quot;sloping&quot;:false,&quot;time_scale&quot;:null,&quot;past_only&quot;:false,&quot;time_words&quot;:&quot;&quot;},&quot;decimal_mark&quot;:null,&quot;left_out&quot;:[],&quot;doubts&quot;:[&quot;This model is no better than one for the whole map, so differences between places may be noise.&quot;,&quot;No second opinion checked this run. A kernel model can take what was not measured for a field's effect.&quot;],&quot;rows&quot;:30,&quot;marks&quot;:{&quot;place:x&quot;:[841115.7302784305,1.0194507433333332e-06,0],&quot;place:y&quot;:[7329309.784970726,1.4185598933333332e-06,0],&quot;input:a\n&quot;:[0.5242816242928388,2.1260666666666666e-10,0],&quot;input:kind\nhouse&quot;:[0.5611588065772383,3.3333333333333335e-11,0],&quot;input:y\n&quot;:[5.688425245782586,3.574166666666666e-10,0],&quot;result:b_intercept\n&quot;:[5.913149191158194,3.5670195452479254e-10,0],&quot;result:b_a\n&quot;:[0.7301631641315359,4.460070875029459e-11,0],&quot;result:b_kind_house\n&quot;:[-1.0719405685614922,7.989277807853131e-11,0],&quot;result:se_intercept\n&quot;:[0.9053475005740659,5.4552135791396e-11,0],&quot;result:se_a\n&quot;:[0.32069992100160394,1.9226147636534558e-11,0],&quot;result:se_kind_house\n&quot;:[1.8774793849912044,1.125477443840689e-10,0],&quot;result:sig_intercept\n&quot;:[1.6640489954431352,1e-10,0],&quot;result:sig_a\n&quot;:[0.5026727620587478,3e-11,0],&quot;result:sig_kind_house\n&quot;:[0.0,0.0,0],&quot;result:weak_intercept\n&quot;:[0.0,0.0,0],&quot;result:weak_a\n&quot;:[0.0,0.0,0],&quot;result:weak_kind_house\n&quot;:[0.0,0.0,0],&quot;result:fitted\n&quot;:[5.682321035549632,3.4889012920866054e-10,0],&quot;result:residual\n&quot;:[0.0061042102329539995,9.681149334259893e-11,0]}},&quot;origin&quot;:{&quot;algorithm&quot;:&quot;gwr:gwr&quot;,&quot;label&quot;:&quot;Geographically weighted regression (GWR)&quot;,&quot;version&quot;:&quot;0.1.0&quot;,&quot;made&quot;:&quot;2026-12-20T18:59:53+00:00&quot;,&quot;parameters&quot;:{&quot;DEPENDENT&quot;:&quot;y&quot;,&quot;EXPLANATORY&quot;:[&quot;a&quot;,&quot;kind&quot;],&quot;KERNEL&quot;:0,&quot;BANDWIDTH_TYPE&quot;:0,&quot;BANDWIDTH&quot;:20.0,&quot;WEIGHTS&quot;:null,&quot;GLOBAL_FIELDS&quot;:[],&quot;LOCAL_LINEAR&quot;:false,&quot;CRITERION&quot;:0,&quot;BANDWIDTH_MIN&quot;:null,&quot;BANDWIDTH_MAX&quot;:null,&quot;LOG_FIELDS&quot;:[],&quot;NO_DATA&quot;:&quot;&quot;,&quot;DISTANCE&quot;:0,&quot;X_FIELD&quot;:null,&quot;Y_FIELD&quot;:null,&quot;COORDINATE_CRS&quot;:null,&quot;INTERCEPT&quot;:true,&quot;STANDARDISE&quot;:false,&quot;ALPHA&quot;:0.05,&quot;CONDITION_LIMIT&quot;:30.0,&quot;VIF_LIMIT&quot;:10.0,&quot;VDP_LIMIT&quot;:0.5,&quot;PREFIX&quot;:&quot;&quot;,&quot;CELL_SIZE&quot;:null},&quot;sources&quot;:{&quot;INPUT&quot;:{&quot;name&quot;:&quot;made&quot;,&quot;id&quot;:&quot;made_20af5ad7_3d58_47e6_83ad_8ba314af209b&quot;,&quot;provider&quot;:&quot;&quot;,&quot;source&quot;:&quot;&quot;,&quot;features&quot;:30,&quot;partial&quot;:false}},&quot;settings&quot;:[[&quot;Input layer&quot;,&quot;made&quot;],[&quot;Dependent field&quot;,&quot;y&quot;],[&quot;Explanatory fields&quot;,&quot;a, kind&quot;],[&quot;Kernel&quot;,&quot;Bisquare&quot;],[&quot;Bandwidth type&quot;,&quot;Adaptive: a number of neighbours&quot;],[&quot;Bandwidth: neighbours or distance&quot;,&quot;20&quot;],[&quot;Row weights&quot;,&quot;&quot;],[&quot;Fields to hold constant&quot;,&quot;&quot;],[&quot;Local linear fit&quot;,&quot;no&quot;],[&quot;Search criterion&quot;,&quot;The model's default&quot;],[&quot;Smallest bandwidth to try&quot;,&quot;&quot;],[&quot;Largest bandwidth to try&quot;,&quot;&quot;],[&quot;Fields to take the logarithm of&quot;,&quot;&quot;],[&quot;Values that mean no data&quot;,&quot;&quot;],[&quot;Distance&quot;,&quot;From the CRS&quot;],[&quot;X or longitude field&quot;,&quot;&quot;],[&quot;Y or latitude field&quot;,&quot;&quot;],[&quot;CRS of the X and Y fields&quot;,&quot;&quot;],[&quot;Fit an intercept&quot;,&quot;yes&quot;],[&quot;Standardise the fields&quot;,&quot;no&quot;],[&quot;Significance level&quot;,&quot;0.05&quot;],[&quot;Condition index limit&quot;,&quot;30&quot;],[&quot;VIF limit&quot;,&quot;10&quot;],[&quot;Variance proportion limit&quot;,&quot;0.5&quot;],[&quot;Prefix for the result fields&quot;,&quot;&quot;],[&quot;Layer to predict at&quot;,&quot;&quot;],[&quot;Cell size of the surfaces&quot;,&quot;&quot;]],&quot;phrases&quot;:{&quot;INPUT&quot;:&quot;made&quot;,&quot;DEPENDENT&quot;:&quot;dependent field: y&quot;,&quot;EXPLANATORY&quot;:&quot;explanatory fields: a, kind&quot;,&quot;BANDWIDTH&quot;:&quot;20 neighbours&quot;},&quot;title&quot;:&quot;GWR of y&quot;,&quot;summary&quot;:&quot;y on a and kind; 30 rows; adaptive bisquare kernel, 20 neighbours; projected distance.&quot;,&quot;report&quot;:&quot;&quot;,&quot;mark&quot;:&quot;gwr-run-0b3d46d67a3c444e&quot;},&quot;input_names&quot;:{}}" type="QString"/>
    </Option>
  </customproperties>
  <blendMode>0</blendMode>
  <featureBlendMode>0</featureBlendMode>
  <layerOpacity>1</layerOpacity>
  <geometryOptions removeDuplicateNodes="0" geometryPrecision="0">
    <activeChecks type="StringList">
      <Option value="" type="QString"/>
    </activeChecks>
    <checkConfiguration/>
  </geometryOptions>
  <legend type="default-vector" showLabelLegend="0"/>
  <referencedLayers/>
  <fieldConfiguration>
    <field name="y" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="b" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="kind" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="b_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="b_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="b_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="se_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="se_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="se_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="t_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="t_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="t_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="p_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="p_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="p_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="sig_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="sig_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="sig_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vif_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vif_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vdp_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vdp_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vdp_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="cond_idx" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="collinear" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="weak_intercept" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="weak_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="weak_kind_house" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="fitted" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="residual" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="std_resid" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="local_r2" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="influence" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="cooks_d" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="status" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
  </fieldConfiguration>
  <aliases>
    <alias name="" index="0" field="y"/>
    <alias name="" index="1" field="a"/>
    <alias name="" index="2" field="b"/>
    <alias name="" index="3" field="kind"/>
    <alias name="Coefficient: intercept" index="4" field="b_intercept"/>
    <alias name="Coefficient: a" index="5" field="b_a"/>
    <alias name="Coefficient: kind_house" index="6" field="b_kind_house"/>
    <alias name="Standard error: intercept" index="7" field="se_intercept"/>
    <alias name="Standard error: a" index="8" field="se_a"/>
    <alias name="Standard error: kind_house" index="9" field="se_kind_house"/>
    <alias name="t-value: intercept" index="10" field="t_intercept"/>
    <alias name="t-value: a" index="11" field="t_a"/>
    <alias name="t-value: kind_house" index="12" field="t_kind_house"/>
    <alias name="p-value, uncorrected: intercept" index="13" field="p_intercept"/>
    <alias name="p-value, uncorrected: a" index="14" field="p_a"/>
    <alias name="p-value, uncorrected: kind_house" index="15" field="p_kind_house"/>
    <alias name="Significant effect (-1, 0, 1): intercept" index="16" field="sig_intercept"/>
    <alias name="Significant effect (-1, 0, 1): a" index="17" field="sig_a"/>
    <alias name="Significant effect (-1, 0, 1): kind_house" index="18" field="sig_kind_house"/>
    <alias name="Variance inflation (VIF): a" index="19" field="vif_a"/>
    <alias name="Variance inflation (VIF): kind_house" index="20" field="vif_kind_house"/>
    <alias name="Variance proportion: intercept" index="21" field="vdp_intercept"/>
    <alias name="Variance proportion: a" index="22" field="vdp_a"/>
    <alias name="Variance proportion: kind_house" index="23" field="vdp_kind_house"/>
    <alias name="Condition index" index="24" field="cond_idx"/>
    <alias name="Collinear (1 = yes)" index="25" field="collinear"/>
    <alias name="Can't be told from another effect (1 = yes): intercept" index="26" field="weak_intercept"/>
    <alias name="Can't be told from another effect (1 = yes): a" index="27" field="weak_a"/>
    <alias name="Can't be told from another effect (1 = yes): kind_house" index="28" field="weak_kind_house"/>
    <alias name="Fitted value" index="29" field="fitted"/>
    <alias name="Residual" index="30" field="residual"/>
    <alias name="Standardised residual" index="31" field="std_resid"/>
    <alias name="Local R²" index="32" field="local_r2"/>
    <alias name="Influence (leverage)" index="33" field="influence"/>
    <alias name="Cook's distance" index="34" field="cooks_d"/>
    <alias name="Status" index="35" field="status"/>
  </aliases>
  <defaults>
    <default applyOnUpdate="0" expression="" field="y"/>
    <default applyOnUpdate="0" expression="" field="a"/>
    <default applyOnUpdate="0" expression="" field="b"/>
    <default applyOnUpdate="0" expression="" field="kind"/>
    <default applyOnUpdate="0" expression="" field="b_intercept"/>
    <default applyOnUpdate="0" expression="" field="b_a"/>
    <default applyOnUpdate="0" expression="" field="b_kind_house"/>
    <default applyOnUpdate="0" expression="" field="se_intercept"/>
    <default applyOnUpdate="0" expression="" field="se_a"/>
    <default applyOnUpdate="0" expression="" field="se_kind_house"/>
    <default applyOnUpdate="0" expression="" field="t_intercept"/>
    <default applyOnUpdate="0" expression="" field="t_a"/>
    <default applyOnUpdate="0" expression="" field="t_kind_house"/>
    <default applyOnUpdate="0" expression="" field="p_intercept"/>
    <default applyOnUpdate="0" expression="" field="p_a"/>
    <default applyOnUpdate="0" expression="" field="p_kind_house"/>
    <default applyOnUpdate="0" expression="" field="sig_intercept"/>
    <default applyOnUpdate="0" expression="" field="sig_a"/>
    <default applyOnUpdate="0" expression="" field="sig_kind_house"/>
    <default applyOnUpdate="0" expression="" field="vif_a"/>
    <default applyOnUpdate="0" expression="" field="vif_kind_house"/>
    <default applyOnUpdate="0" expression="" field="vdp_intercept"/>
    <default applyOnUpdate="0" expression="" field="vdp_a"/>
    <default applyOnUpdate="0" expression="" field="vdp_kind_house"/>
    <default applyOnUpdate="0" expression="" field="cond_idx"/>
    <default applyOnUpdate="0" expression="" field="collinear"/>
    <default applyOnUpdate="0" expression="" field="weak_intercept"/>
    <default applyOnUpdate="0" expression="" field="weak_a"/>
    <default applyOnUpdate="0" expression="" field="weak_kind_house"/>
    <default applyOnUpdate="0" expression="" field="fitted"/>
    <default applyOnUpdate="0" expression="" field="residual"/>
    <default applyOnUpdate="0" expression="" field="std_resid"/>
    <default applyOnUpdate="0" expression="" field="local_r2"/>
    <default applyOnUpdate="0" expression="" field="influence"/>
    <default applyOnUpdate="0" expression="" field="cooks_d"/>
    <default applyOnUpdate="0" expression="" field="status"/>
  </defaults>
  <constraints>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="y"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="b"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="kind"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="b_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="b_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="b_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="se_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="se_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="se_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="t_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="t_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="t_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="p_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="p_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="p_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="sig_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="sig_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="sig_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="vif_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="vif_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="vdp_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="vdp_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="vdp_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="cond_idx"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="collinear"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="weak_intercept"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="weak_a"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="weak_kind_house"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="fitted"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="residual"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="std_resid"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="local_r2"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="influence"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="cooks_d"/>
    <constraint exp_strength="0" unique_strength="0" constraints="0" notnull_strength="0" field="status"/>
  </constraints>
  <constraintExpressions>
    <constraint exp="" desc="" field="y"/>
    <constraint exp="" desc="" field="a"/>
    <constraint exp="" desc="" field="b"/>
    <constraint exp="" desc="" field="kind"/>
    <constraint exp="" desc="" field="b_intercept"/>
    <constraint exp="" desc="" field="b_a"/>
    <constraint exp="" desc="" field="b_kind_house"/>
    <constraint exp="" desc="" field="se_intercept"/>
    <constraint exp="" desc="" field="se_a"/>
    <constraint exp="" desc="" field="se_kind_house"/>
    <constraint exp="" desc="" field="t_intercept"/>
    <constraint exp="" desc="" field="t_a"/>
    <constraint exp="" desc="" field="t_kind_house"/>
    <constraint exp="" desc="" field="p_intercept"/>
    <constraint exp="" desc="" field="p_a"/>
    <constraint exp="" desc="" field="p_kind_house"/>
    <constraint exp="" desc="" field="sig_intercept"/>
    <constraint exp="" desc="" field="sig_a"/>
    <constraint exp="" desc="" field="sig_kind_house"/>
    <constraint exp="" desc="" field="vif_a"/>
    <constraint exp="" desc="" field="vif_kind_house"/>
    <constraint exp="" desc="" field="vdp_intercept"/>
    <constraint exp="" desc="" field="vdp_a"/>
    <constraint exp="" desc="" field="vdp_kind_house"/>
    <constraint exp="" desc="" field="cond_idx"/>
    <constraint exp="" desc="" field="collinear"/>
    <constraint exp="" desc="" field="weak_intercept"/>
    <constraint exp="" desc="" field="weak_a"/>
    <constraint exp="" desc="" field="weak_kind_house"/>
    <constraint exp="" desc="" field="fitted"/>
    <constraint exp="" desc="" field="residual"/>
    <constraint exp="" desc="" field="std_resid"/>
    <constraint exp="" desc="" field="local_r2"/>
    <constraint exp="" desc="" field="influence"/>
    <constraint exp="" desc="" field="cooks_d"/>
    <constraint exp="" desc="" field="status"/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig sortExpression="" actionWidgetStyle="dropDown" sortOrder="0">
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
