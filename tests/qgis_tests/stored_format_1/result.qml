<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis simplifyLocal="1" readOnly="0" maxScale="0" simplifyMaxScale="1" hasScaleBasedVisibilityFlag="0" labelsEnabled="0" simplifyDrawingTol="1" symbologyReferenceScale="-1" simplifyAlgorithm="0" minScale="100000000" version="3.22.16-Białowieża" styleCategories="AllStyleCategories" simplifyDrawingHints="1">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal durationField="" endField="" startField="" enabled="0" durationUnit="min" fixedDuration="0" limitMode="0" endExpression="" accumulate="0" startExpression="" mode="0">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 referencescale="-1" forceraster="0" type="RuleRenderer" enableorderby="0" symbollevels="0">
    <rules key="{4b355e05-9568-4f4e-b5ec-58ac7cd3e640}">
      <rule filter="&quot;cond_idx&quot; > 100.0" key="{850df09b-a66d-4040-a4b4-ad738fd5145a}" symbol="0" label="over 100"/>
      <rule filter="&quot;cond_idx&quot; > 50.0 AND &quot;cond_idx&quot; &lt;= 100.0" key="{cfdfbaf2-4fd3-4219-a6b5-817e3829cfe0}" symbol="1" label="50 to 100"/>
      <rule filter="&quot;cond_idx&quot; > 30.0 AND &quot;cond_idx&quot; &lt;= 50.0" key="{a475309e-e155-42a9-b2b1-390eb9b08383}" symbol="2" label="30 to 50"/>
      <rule filter="&quot;cond_idx&quot; > 20.0 AND &quot;cond_idx&quot; &lt;= 30.0" key="{1823b346-034e-4309-b43b-a47361bc874d}" symbol="3" label="20 to 30"/>
      <rule filter="&quot;cond_idx&quot; > 10.0 AND &quot;cond_idx&quot; &lt;= 20.0" key="{29f722f9-64a2-4d90-9633-9c48fc4a6c3d}" symbol="4" label="10 to 20"/>
      <rule filter="&quot;cond_idx&quot; &lt;= 10.0" key="{841de438-d73f-455a-8f0a-c6ba8c1605c0}" symbol="5" label="10 or less"/>
      <rule filter="&quot;collinear&quot; = 1" key="{5deaf277-2463-4df9-9f71-e76339e8f359}" symbol="6" label="Collinear"/>
    </rules>
    <symbols>
      <symbol alpha="1" force_rhr="0" name="0" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="179,88,6,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="179,88,6,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="1" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="241,163,64,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="241,163,64,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="2" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="254,224,182,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="254,224,182,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="3" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="232,232,242,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="232,232,242,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="4" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="178,171,210,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="178,171,210,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="5" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="128,115,172,255" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="90,90,90,150" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.1" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="3.2" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="128,115,172,255"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="90,90,90,150"/>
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
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol alpha="1" force_rhr="0" name="6" type="marker" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" name="name" type="QString"/>
            <Option name="properties"/>
            <Option value="collection" name="type" type="QString"/>
          </Option>
        </data_defined_properties>
        <layer enabled="1" pass="0" locked="0" class="SimpleMarker">
          <Option type="Map">
            <Option value="0" name="angle" type="QString"/>
            <Option value="square" name="cap_style" type="QString"/>
            <Option value="0,0,0,0" name="color" type="QString"/>
            <Option value="1" name="horizontal_anchor_point" type="QString"/>
            <Option value="bevel" name="joinstyle" type="QString"/>
            <Option value="circle" name="name" type="QString"/>
            <Option value="0,0" name="offset" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="offset_map_unit_scale" type="QString"/>
            <Option value="MM" name="offset_unit" type="QString"/>
            <Option value="20,20,20,255" name="outline_color" type="QString"/>
            <Option value="solid" name="outline_style" type="QString"/>
            <Option value="0.266667" name="outline_width" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="outline_width_map_unit_scale" type="QString"/>
            <Option value="MM" name="outline_width_unit" type="QString"/>
            <Option value="diameter" name="scale_method" type="QString"/>
            <Option value="4.32" name="size" type="QString"/>
            <Option value="3x:0,0,0,0,0,0" name="size_map_unit_scale" type="QString"/>
            <Option value="MM" name="size_unit" type="QString"/>
            <Option value="1" name="vertical_anchor_point" type="QString"/>
          </Option>
          <prop k="angle" v="0"/>
          <prop k="cap_style" v="square"/>
          <prop k="color" v="0,0,0,0"/>
          <prop k="horizontal_anchor_point" v="1"/>
          <prop k="joinstyle" v="bevel"/>
          <prop k="name" v="circle"/>
          <prop k="offset" v="0,0"/>
          <prop k="offset_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="offset_unit" v="MM"/>
          <prop k="outline_color" v="20,20,20,255"/>
          <prop k="outline_style" v="solid"/>
          <prop k="outline_width" v="0.266667"/>
          <prop k="outline_width_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="outline_width_unit" v="MM"/>
          <prop k="scale_method" v="diameter"/>
          <prop k="size" v="4.32"/>
          <prop k="size_map_unit_scale" v="3x:0,0,0,0,0,0"/>
          <prop k="size_unit" v="MM"/>
          <prop k="vertical_anchor_point" v="1"/>
          <data_defined_properties>
            <Option type="Map">
              <Option value="" name="name" type="QString"/>
              <Option name="properties"/>
              <Option value="collection" name="type" type="QString"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option type="Map">
      <Option value="{&quot;version&quot;:1,&quot;fields&quot;:[{&quot;name&quot;:&quot;vif_a&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_b&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_intercept&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Variance proportion: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_a&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance proportion: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_b&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance proportion: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cond_idx&quot;,&quot;key&quot;:&quot;cond_idx&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Condition index&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;collinear&quot;,&quot;key&quot;:&quot;collinear&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Collinear (1 = yes)&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;corr_a_b&quot;,&quot;key&quot;:&quot;corr&quot;,&quot;term&quot;:&quot;a_b&quot;,&quot;alias&quot;:&quot;Local correlation of predictors: a and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_a_b&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;a_b&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: a and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_intercept_a&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;intercept_a&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: intercept and a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;bcorr_intercept_b&quot;,&quot;key&quot;:&quot;bcorr&quot;,&quot;term&quot;:&quot;intercept_b&quot;,&quot;alias&quot;:&quot;Local correlation of coefficients: intercept and b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;status&quot;,&quot;key&quot;:&quot;status&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Status&quot;,&quot;run&quot;:&quot;&quot;}],&quot;maps&quot;:{&quot;vif_a&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0724067565109383,&quot;most&quot;:1.9188456124114102,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;vif_b&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0724067565109383,&quot;most&quot;:1.9188456124114106,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;cond_idx&quot;:{&quot;values&quot;:[10.0,20.0,30.0,50.0,100.0],&quot;least&quot;:12.233617534519976,&quot;most&quot;:17.458646155485198,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;collinear&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;corr_a_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:0.2598422546834104,&quot;most&quot;:0.6919922908533926,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_a_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:-0.5009705434834588,&quot;most&quot;:-0.25664227939997897,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_intercept_a&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:-0.988547006262239,&quot;most&quot;:-0.9665186509501936,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;bcorr_intercept_b&quot;:{&quot;values&quot;:[-0.9,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,0.9],&quot;least&quot;:0.1277159242017314,&quot;most&quot;:0.44036977913231273,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;status&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false}},&quot;opening&quot;:&quot;cond_idx&quot;,&quot;features&quot;:12,&quot;condition_limit&quot;:30.0,&quot;vif_limit&quot;:10.0}" name="gwr_toolbox/atlas" type="QString"/>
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
    <alias field="y" name="" index="0"/>
    <alias field="a" name="" index="1"/>
    <alias field="b" name="" index="2"/>
    <alias field="vif_a" name="Variance inflation (VIF): a" index="3"/>
    <alias field="vif_b" name="Variance inflation (VIF): b" index="4"/>
    <alias field="vdp_intercept" name="Variance proportion: intercept" index="5"/>
    <alias field="vdp_a" name="Variance proportion: a" index="6"/>
    <alias field="vdp_b" name="Variance proportion: b" index="7"/>
    <alias field="cond_idx" name="Condition index" index="8"/>
    <alias field="collinear" name="Collinear (1 = yes)" index="9"/>
    <alias field="corr_a_b" name="Local correlation of predictors: a and b" index="10"/>
    <alias field="bcorr_a_b" name="Local correlation of coefficients: a and b" index="11"/>
    <alias field="bcorr_intercept_a" name="Local correlation of coefficients: intercept and a" index="12"/>
    <alias field="bcorr_intercept_b" name="Local correlation of coefficients: intercept and b" index="13"/>
    <alias field="status" name="Status" index="14"/>
  </aliases>
  <defaults>
    <default field="y" applyOnUpdate="0" expression=""/>
    <default field="a" applyOnUpdate="0" expression=""/>
    <default field="b" applyOnUpdate="0" expression=""/>
    <default field="vif_a" applyOnUpdate="0" expression=""/>
    <default field="vif_b" applyOnUpdate="0" expression=""/>
    <default field="vdp_intercept" applyOnUpdate="0" expression=""/>
    <default field="vdp_a" applyOnUpdate="0" expression=""/>
    <default field="vdp_b" applyOnUpdate="0" expression=""/>
    <default field="cond_idx" applyOnUpdate="0" expression=""/>
    <default field="collinear" applyOnUpdate="0" expression=""/>
    <default field="corr_a_b" applyOnUpdate="0" expression=""/>
    <default field="bcorr_a_b" applyOnUpdate="0" expression=""/>
    <default field="bcorr_intercept_a" applyOnUpdate="0" expression=""/>
    <default field="bcorr_intercept_b" applyOnUpdate="0" expression=""/>
    <default field="status" applyOnUpdate="0" expression=""/>
  </defaults>
  <constraints>
    <constraint field="y" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="a" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="vif_a" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="vif_b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="vdp_intercept" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="vdp_a" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="vdp_b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="cond_idx" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="collinear" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="corr_a_b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="bcorr_a_b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="bcorr_intercept_a" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="bcorr_intercept_b" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
    <constraint field="status" constraints="0" exp_strength="0" unique_strength="0" notnull_strength="0"/>
  </constraints>
  <constraintExpressions>
    <constraint field="y" desc="" exp=""/>
    <constraint field="a" desc="" exp=""/>
    <constraint field="b" desc="" exp=""/>
    <constraint field="vif_a" desc="" exp=""/>
    <constraint field="vif_b" desc="" exp=""/>
    <constraint field="vdp_intercept" desc="" exp=""/>
    <constraint field="vdp_a" desc="" exp=""/>
    <constraint field="vdp_b" desc="" exp=""/>
    <constraint field="cond_idx" desc="" exp=""/>
    <constraint field="collinear" desc="" exp=""/>
    <constraint field="corr_a_b" desc="" exp=""/>
    <constraint field="bcorr_a_b" desc="" exp=""/>
    <constraint field="bcorr_intercept_a" desc="" exp=""/>
    <constraint field="bcorr_intercept_b" desc="" exp=""/>
    <constraint field="status" desc="" exp=""/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig sortExpression="" sortOrder="0" actionWidgetStyle="dropDown">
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
