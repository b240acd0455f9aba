<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis maxScale="0" simplifyDrawingHints="1" simplifyMaxScale="1" simplifyDrawingTol="1" readOnly="0" labelsEnabled="0" symbologyReferenceScale="-1" hasScaleBasedVisibilityFlag="0" minScale="100000000" simplifyLocal="1" version="3.22.16-Białowieża" styleCategories="AllStyleCategories" simplifyAlgorithm="0">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal startField="" fixedDuration="0" durationUnit="min" accumulate="0" enabled="0" endField="" endExpression="" startExpression="" durationField="" mode="0" limitMode="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 symbollevels="0" referencescale="-1" type="RuleRenderer" forceraster="0" enableorderby="0">
    <rules key="{10c83f45-57c1-4df3-97a7-aa8750495133}">
      <rule symbol="0" key="{6685c667-2f15-4383-8578-8e50c7f880d3}" label="over 100" filter="&quot;cond_idx&quot; > 100.0"/>
      <rule symbol="1" key="{a8bc9331-e05c-41d5-832e-39ac969f7f1b}" label="50 to 100" filter="&quot;cond_idx&quot; > 50.0 AND &quot;cond_idx&quot; &lt;= 100.0"/>
      <rule symbol="2" key="{775613e9-4f84-4b17-9e4b-506e734476cc}" label="30 to 50" filter="&quot;cond_idx&quot; > 30.0 AND &quot;cond_idx&quot; &lt;= 50.0"/>
      <rule symbol="3" key="{a838311b-f428-4e72-af40-e55d3c01aa06}" label="20 to 30" filter="&quot;cond_idx&quot; > 20.0 AND &quot;cond_idx&quot; &lt;= 30.0"/>
      <rule symbol="4" key="{d7bf0a11-fdff-4ab7-8ec4-72c8669a0e03}" label="10 to 20" filter="&quot;cond_idx&quot; > 10.0 AND &quot;cond_idx&quot; &lt;= 20.0"/>
      <rule symbol="5" key="{1e022189-1340-4639-b342-1460ce8a3eaa}" label="10 or less" filter="&quot;cond_idx&quot; &lt;= 10.0"/>
      <rule symbol="6" key="{57de7cfe-2e6b-4c3c-815f-c5b9b7443a19}" label="Collinear" filter="&quot;collinear&quot; = 1"/>
    </rules>
    <symbols>
      <symbol force_rhr="0" name="0" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="179,88,6,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="179,88,6,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="1" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="241,163,64,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="241,163,64,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="2" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="254,224,182,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="254,224,182,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="3" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="232,232,242,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="232,232,242,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="4" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="178,171,210,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="178,171,210,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="5" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="128,115,172,255"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="90,90,90,150"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.1"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="3.2"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="128,115,172,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="90,90,90,150" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.1" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="3.2" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol force_rhr="0" name="6" type="marker" alpha="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option name="name" type="QString" value=""/>
            <Option name="properties"/>
            <Option name="type" type="QString" value="collection"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" enabled="1" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option name="angle" type="QString" value="0"/>
            <Option name="cap_style" type="QString" value="square"/>
            <Option name="color" type="QString" value="0,0,0,0"/>
            <Option name="horizontal_anchor_point" type="QString" value="1"/>
            <Option name="joinstyle" type="QString" value="bevel"/>
            <Option name="name" type="QString" value="circle"/>
            <Option name="offset" type="QString" value="0,0"/>
            <Option name="offset_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="offset_unit" type="QString" value="MM"/>
            <Option name="outline_color" type="QString" value="20,20,20,255"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.266667"/>
            <Option name="outline_width_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="outline_width_unit" type="QString" value="MM"/>
            <Option name="scale_method" type="QString" value="diameter"/>
            <Option name="size" type="QString" value="4.32"/>
            <Option name="size_map_unit_scale" type="QString" value="3x:0,0,0,0,0,0"/>
            <Option name="size_unit" type="QString" value="MM"/>
            <Option name="vertical_anchor_point" type="QString" value="1"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="0,0,0,0" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="20,20,20,255" k="outline_color"/>
          <prop v="solid" k="outline_style"/>
          <prop v="0.266667" k="outline_width"/>
          <prop v="3x:0,0,0,0,0,0" k="outline_width_map_unit_scale"/>
          <prop v="MM" k="outline_width_unit"/>
          <prop v="diameter" k="scale_method"/>
          <prop v="4.32" k="size"/>
          <prop v="3x:0,0,0,0,0,0" k="size_map_unit_scale"/>
          <prop v="MM" k="size_unit"/>
          <prop v="1" k="vertical_anchor_point"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="name" type="QString" value=""/>
              <Option name="properties"/>
              <Option name="type" type="QString" value="collection"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option type="Map">
      <Option name="gwr_toolbox/atlas" type="QString" value="{&quot;version&quot;:1,&quot;fields&quot;:[{&quot;name&quot;:&quot;vif_a&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_b&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_intercept&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Variance proportion: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_a&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance proportion: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_b&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance proportion: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cond_idx&quot;,&quot;key&quot;:&quot;cond_idx&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Condition index&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;collinear&quot;,&quot;key&quot;:&quot;collinear&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Collinear (1 = yes)&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;corr_a_b&quot;,&quot;key&quot;:&quot;corr&quot;,&quot;term&quot;:&quot;a_b&quot;,&quot;alias&quot;:&quot;Local correlation of predictors: a and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_a_b&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;a_b&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: a and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_intercept_a&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;intercept_a&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: intercept and a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_intercept_b&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;intercept_b&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: intercept and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;status&quot;,&quot;key&quot;:&quot;status&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Status&quot;,&quot;run&quot;:&quot;&quot;}],&quot;maps&quot;:{&quot;vif_a&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0724067565109383,&quot;most&quot;:1.9188456124114102,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;vif_b&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0724067565109383,&quot;most&quot;:1.9188456124114106,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;cond_idx&quot;:{&quot;values&quot;:[10.0,20.0,30.0,50.0,100.0],&quot;least&quot;:12.233617534519976,&quot;most&quot;:17.458646155485198,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;collinear&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;corr_a_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:0.2598422546834104,&quot;most&quot;:0.6919922908533926,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_a_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:-0.5009705434834588,&quot;most&quot;:-0.25664227939997897,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_intercept_a&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:-0.988547006262239,&quot;most&quot;:-0.9665186509501936,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_intercept_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:0.1277159242017314,&quot;most&quot;:0.44036977913231273,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;status&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false}},&quot;opening&quot;:&quot;cond_idx&quot;,&quot;features&quot;:12,&quot;condition_limit&quot;:30.0,&quot;vif_limit&quot;:10.0,&quot;aliases&quot;:{}}"/>
    </Option>
  </customproperties>
  <blendMode>0</blendMode>
  <featureBlendMode>0</featureBlendMode>
  <layerOpacity>1</layerOpacity>
  <geometryOptions geometryPrecision="0" removeDuplicateNodes="0">
    <activeChecks type="StringList">
      <Option type="QString" value=""/>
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
    <field name="vif_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="vif_b" configurationFlags="None">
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
    <field name="vdp_b" configurationFlags="None">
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
    <field name="corr_a_b" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="bcorr_a_b" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="bcorr_intercept_a" configurationFlags="None">
      <editWidget type="">
        <config>
          <Option/>
        </config>
      </editWidget>
    </field>
    <field name="bcorr_intercept_b" configurationFlags="None">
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
    <alias field="y" index="0" name=""/>
    <alias field="a" index="1" name=""/>
    <alias field="b" index="2" name=""/>
    <alias field="vif_a" index="3" name="Variance inflation (VIF): a"/>
    <alias field="vif_b" index="4" name="Variance inflation (VIF): b"/>
    <alias field="vdp_intercept" index="5" name="Variance proportion: intercept"/>
    <alias field="vdp_a" index="6" name="Variance proportion: a"/>
    <alias field="vdp_b" index="7" name="Variance proportion: b"/>
    <alias field="cond_idx" index="8" name="Condition index"/>
    <alias field="collinear" index="9" name="Collinear (1 = yes)"/>
    <alias field="corr_a_b" index="10" name="Local correlation of predictors: a and b"/>
    <alias field="bcorr_a_b" index="11" name="Local correlation of coefficients: a and b"/>
    <alias field="bcorr_intercept_a" index="12" name="Local correlation of coefficients: intercept and a"/>
    <alias field="bcorr_intercept_b" index="13" name="Local correlation of coefficients: intercept and b"/>
    <alias field="status" index="14" name="Status"/>
  </aliases>
  <defaults>
    <default field="y" expression="" applyOnUpdate="0"/>
    <default field="a" expression="" applyOnUpdate="0"/>
    <default field="b" expression="" applyOnUpdate="0"/>
    <default field="vif_a" expression="" applyOnUpdate="0"/>
    <default field="vif_b" expression="" applyOnUpdate="0"/>
    <default field="vdp_intercept" expression="" applyOnUpdate="0"/>
    <default field="vdp_a" expression="" applyOnUpdate="0"/>
    <default field="vdp_b" expression="" applyOnUpdate="0"/>
    <default field="cond_idx" expression="" applyOnUpdate="0"/>
    <default field="collinear" expression="" applyOnUpdate="0"/>
    <default field="corr_a_b" expression="" applyOnUpdate="0"/>
    <default field="bcorr_a_b" expression="" applyOnUpdate="0"/>
    <default field="bcorr_intercept_a" expression="" applyOnUpdate="0"/>
    <default field="bcorr_intercept_b" expression="" applyOnUpdate="0"/>
    <default field="status" expression="" applyOnUpdate="0"/>
  </defaults>
  <constraints>
    <constraint field="y" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="a" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="vif_a" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="vif_b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="vdp_intercept" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="vdp_a" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="vdp_b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="cond_idx" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="collinear" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="corr_a_b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="bcorr_a_b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="bcorr_intercept_a" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="bcorr_intercept_b" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
    <constraint field="status" notnull_strength="0" unique_strength="0" exp_strength="0" constraints="0"/>
  </constraints>
  <constraintExpressions>
    <constraint field="y" exp="" desc=""/>
    <constraint field="a" exp="" desc=""/>
    <constraint field="b" exp="" desc=""/>
    <constraint field="vif_a" exp="" desc=""/>
    <constraint field="vif_b" exp="" desc=""/>
    <constraint field="vdp_intercept" exp="" desc=""/>
    <constraint field="vdp_a" exp="" desc=""/>
    <constraint field="vdp_b" exp="" desc=""/>
    <constraint field="cond_idx" exp="" desc=""/>
    <constraint field="collinear" exp="" desc=""/>
    <constraint field="corr_a_b" exp="" desc=""/>
    <constraint field="bcorr_a_b" exp="" desc=""/>
    <constraint field="bcorr_intercept_a" exp="" desc=""/>
    <constraint field="bcorr_intercept_b" exp="" desc=""/>
    <constraint field="status" exp="" desc=""/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig actionWidgetStyle="dropDown" sortOrder="0" sortExpression="">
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
