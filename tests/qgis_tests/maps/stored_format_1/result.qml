<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis simplifyDrawingTol="1" symbologyReferenceScale="-1" maxScale="0" version="3.22.16-Białowieża" minScale="100000000" styleCategories="AllStyleCategories" simplifyLocal="1" hasScaleBasedVisibilityFlag="0" simplifyMaxScale="1" labelsEnabled="0" simplifyDrawingHints="1" simplifyAlgorithm="0" readOnly="0">
  <flags>
    <Identifiable>1</Identifiable>
    <Removable>1</Removable>
    <Searchable>1</Searchable>
    <Private>0</Private>
  </flags>
  <temporal endField="" durationField="" endExpression="" startExpression="" enabled="0" limitMode="0" fixedDuration="0" mode="0" accumulate="0" durationUnit="min" startField="">
    <fixedRange>
      <start></start>
      <end></end>
    </fixedRange>
  </temporal>
  <renderer-v2 type="RuleRenderer" forceraster="0" referencescale="-1" enableorderby="0" symbollevels="0">
    <rules key="{f2b59fdf-0844-4b3d-a6a5-9867fbbf20e1}">
      <rule label="Coefficient: a" key="{3ed6f8dc-2bef-4703-9bca-756c9d14b030}" filter="FALSE"/>
      <rule label="over 1" symbol="0" key="{7cd27786-294a-4c69-be73-8918a2a52ab8}" filter="&quot;b_a&quot; > 1.0"/>
      <rule label="0.75 to 1" symbol="1" key="{a561b2e7-92dc-4199-b2e5-c82376329c5a}" filter="&quot;b_a&quot; > 0.75 AND &quot;b_a&quot; &lt;= 1.0"/>
      <rule label="0.5 to 0.75" symbol="2" key="{e9aac4cd-f581-43ca-b2b2-504b56b2db42}" filter="&quot;b_a&quot; > 0.5 AND &quot;b_a&quot; &lt;= 0.75"/>
      <rule label="0.25 to 0.5" symbol="3" key="{9ca066ef-17a3-489e-bfae-5ddf05483e58}" filter="&quot;b_a&quot; > 0.25 AND &quot;b_a&quot; &lt;= 0.5"/>
      <rule label="0 to 0.25" symbol="4" key="{5ade0504-970c-4cb0-9e73-769fcba1bdd7}" filter="&quot;b_a&quot; > 0.0 AND &quot;b_a&quot; &lt;= 0.25"/>
      <rule label="-0.25 to 0" symbol="5" key="{326b7d70-a2ea-495e-9627-3f6318eb8cf3}" filter="&quot;b_a&quot; > -0.25 AND &quot;b_a&quot; &lt;= 0.0"/>
      <rule label="-0.5 to -0.25" symbol="6" key="{dc088bbf-60c6-4d68-9bf6-23b02505eb0a}" filter="&quot;b_a&quot; > -0.5 AND &quot;b_a&quot; &lt;= -0.25"/>
      <rule label="-0.75 to -0.5" symbol="7" key="{04a8f2da-a92d-432a-9290-4e82d0cd4e80}" filter="&quot;b_a&quot; > -0.75 AND &quot;b_a&quot; &lt;= -0.5"/>
      <rule label="-1 to -0.75" symbol="8" key="{120c62b4-3e3c-44d0-bbdb-2fc4050244f1}" filter="&quot;b_a&quot; > -1.0 AND &quot;b_a&quot; &lt;= -0.75"/>
      <rule label="-1 or less" symbol="9" key="{778363e2-466d-47a7-9778-999a750f5284}" filter="&quot;b_a&quot; &lt;= -1.0"/>
      <rule label="Muted: not significant" symbol="10" key="{e10e6071-4545-46d3-8c11-783c89f4ec78}" filter="&quot;sig_a&quot; = 0"/>
      <rule label="Collinear" symbol="11" key="{20b2dc34-513c-4123-8a6b-bfad506ae2db}" filter="&quot;collinear&quot; = 1"/>
    </rules>
    <symbols>
      <symbol type="marker" alpha="1" force_rhr="0" name="0" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="128,8,35,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="128,8,35,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="1" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="182,32,47,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="182,32,47,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="10" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="212,212,212,228" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="212,212,212,228" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="11" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="0,0,0,0" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="20,20,20,255" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.266667" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="4.32" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="2" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="221,112,89,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="221,112,89,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="3" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="247,183,153,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="247,183,153,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="4" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="251,233,223,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="251,233,223,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="5" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="228,238,244,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="228,238,244,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="6" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="167,208,228,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="167,208,228,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="7" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="91,162,203,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="91,162,203,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="8" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="42,113,178,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="42,113,178,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol type="marker" alpha="1" force_rhr="0" name="9" clip_to_extent="1">
        <data_defined_properties>
          <Option type="Map">
            <Option value="" type="QString" name="name"/>
            <Option name="properties"/>
            <Option value="collection" type="QString" name="type"/>
          </Option>
        </data_defined_properties>
        <layer pass="0" class="SimpleMarker" enabled="1" locked="0">
          <Option type="Map">
            <Option value="0" type="QString" name="angle"/>
            <Option value="square" type="QString" name="cap_style"/>
            <Option value="19,75,134,255" type="QString" name="color"/>
            <Option value="1" type="QString" name="horizontal_anchor_point"/>
            <Option value="bevel" type="QString" name="joinstyle"/>
            <Option value="circle" type="QString" name="name"/>
            <Option value="0,0" type="QString" name="offset"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="offset_map_unit_scale"/>
            <Option value="MM" type="QString" name="offset_unit"/>
            <Option value="0,0,0,90" type="QString" name="outline_color"/>
            <Option value="solid" type="QString" name="outline_style"/>
            <Option value="0.1" type="QString" name="outline_width"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="outline_width_map_unit_scale"/>
            <Option value="MM" type="QString" name="outline_width_unit"/>
            <Option value="diameter" type="QString" name="scale_method"/>
            <Option value="3.2" type="QString" name="size"/>
            <Option value="3x:0,0,0,0,0,0" type="QString" name="size_map_unit_scale"/>
            <Option value="MM" type="QString" name="size_unit"/>
            <Option value="1" type="QString" name="vertical_anchor_point"/>
          </Option>
          <prop v="0" k="angle"/>
          <prop v="square" k="cap_style"/>
          <prop v="19,75,134,255" k="color"/>
          <prop v="1" k="horizontal_anchor_point"/>
          <prop v="bevel" k="joinstyle"/>
          <prop v="circle" k="name"/>
          <prop v="0,0" k="offset"/>
          <prop v="3x:0,0,0,0,0,0" k="offset_map_unit_scale"/>
          <prop v="MM" k="offset_unit"/>
          <prop v="0,0,0,90" k="outline_color"/>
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
              <Option value="" type="QString" name="name"/>
              <Option name="properties"/>
              <Option value="collection" type="QString" name="type"/>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <customproperties>
    <Option type="Map">
      <Option value="{&quot;version&quot;:1,&quot;fields&quot;:[{&quot;name&quot;:&quot;b_intercept&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Coefficient: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_a&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Coefficient: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;b_b&quot;,&quot;key&quot;:&quot;b&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Coefficient: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_intercept&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Standard error: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_a&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Standard error: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;se_b&quot;,&quot;key&quot;:&quot;se&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Standard error: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_intercept&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;t-value: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_a&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;t-value: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;t_b&quot;,&quot;key&quot;:&quot;t&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;t-value: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_intercept&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_a&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;p_b&quot;,&quot;key&quot;:&quot;p&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;p-value, uncorrected: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_intercept&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_a&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;sig_b&quot;,&quot;key&quot;:&quot;sig&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Significant effect (-1, 0, 1): b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_a&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vif_b&quot;,&quot;key&quot;:&quot;vif&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance inflation (VIF): b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_intercept&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;intercept&quot;,&quot;alias&quot;:&quot;Variance proportion: intercept&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_a&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;a&quot;,&quot;alias&quot;:&quot;Variance proportion: a&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;vdp_b&quot;,&quot;key&quot;:&quot;vdp&quot;,&quot;term&quot;:&quot;b&quot;,&quot;alias&quot;:&quot;Variance proportion: b&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cond_idx&quot;,&quot;key&quot;:&quot;cond_idx&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Condition index&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;collinear&quot;,&quot;key&quot;:&quot;collinear&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Collinear (1 = yes)&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;fitted&quot;,&quot;key&quot;:&quot;fitted&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Fitted value&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;residual&quot;,&quot;key&quot;:&quot;residual&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Residual&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;std_resid&quot;,&quot;key&quot;:&quot;std_resid&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Standardised residual&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;local_r2&quot;,&quot;key&quot;:&quot;local_r2&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Local R\u00b2&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;influence&quot;,&quot;key&quot;:&quot;influence&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Influence (leverage)&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;cooks_d&quot;,&quot;key&quot;:&quot;cooks_d&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Cook's distance&quot;,&quot;run&quot;:&quot;&quot;},{&quot;name&quot;:&quot;status&quot;,&quot;key&quot;:&quot;status&quot;,&quot;term&quot;:null,&quot;alias&quot;:&quot;Status&quot;,&quot;run&quot;:&quot;&quot;}],&quot;maps&quot;:{&quot;b_intercept&quot;:{&quot;values&quot;:[3.0,4.5,6.0,7.5,9.0],&quot;least&quot;:2.7949960593491188,&quot;most&quot;:9.840642218387776,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;b_a&quot;:{&quot;values&quot;:[-1.0,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,1.0],&quot;least&quot;:-1.0474748811787464,&quot;most&quot;:0.458449423353905,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;b_b&quot;:{&quot;values&quot;:[1.35,1.5,1.65,1.8,1.95],&quot;least&quot;:1.3175217489270048,&quot;most&quot;:2.0072902045915955,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;t_intercept&quot;:{&quot;values&quot;:[1.6,2.0,2.4,2.8],&quot;least&quot;:1.1653405834220676,&quot;most&quot;:3.250756350766583,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;t_a&quot;:{&quot;values&quot;:[-1.0,-0.75,-0.5,-0.25,0.0,0.25,0.5,0.75,1.0],&quot;least&quot;:-1.2408083790861368,&quot;most&quot;:0.6660659340566489,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;t_b&quot;:{&quot;values&quot;:[6.0,6.5,7.0,7.5],&quot;least&quot;:5.731820859115015,&quot;most&quot;:7.892056232272483,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;vif_a&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0715520228947466,&quot;most&quot;:1.9170876470676166,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;vif_b&quot;:{&quot;values&quot;:[2.5,5.0,10.0,20.0,50.0],&quot;least&quot;:1.0715520228947466,&quot;most&quot;:1.9170876470676166,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;cond_idx&quot;:{&quot;values&quot;:[10.0,20.0,30.0,50.0,100.0],&quot;least&quot;:12.215454236735889,&quot;most&quot;:17.477595782538074,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;collinear&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;fitted&quot;:{&quot;values&quot;:[3.0,4.5,6.0,7.5,9.0,10.5,12.0],&quot;least&quot;:2.2318890972184557,&quot;most&quot;:13.820093080555566,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;residual&quot;:{&quot;values&quot;:[-1.2,-0.9,-0.6,-0.3,0.0,0.3,0.6,0.9,1.2],&quot;least&quot;:-1.5457798879768543,&quot;most&quot;:1.3856560242617508,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;std_resid&quot;:{&quot;values&quot;:[-1.2,-0.9,-0.6,-0.3,0.0,0.3,0.6,0.9,1.2],&quot;least&quot;:-1.7429549410828038,&quot;most&quot;:1.4475451397716514,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;local_r2&quot;:{&quot;values&quot;:[0.9,0.91,0.92,0.93,0.94,0.95],&quot;least&quot;:0.8936302370297284,&quot;most&quot;:0.9596640768770902,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;cooks_d&quot;:{&quot;values&quot;:[0.08,0.16,0.24,0.32,0.4,0.48],&quot;least&quot;:2.505290132217561e-05,&quot;most&quot;:0.5826906125863948,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false},&quot;status&quot;:{&quot;values&quot;:[],&quot;least&quot;:0.0,&quot;most&quot;:0.0,&quot;has_nulls&quot;:false,&quot;has_dropped&quot;:false}},&quot;opening&quot;:&quot;b_a&quot;,&quot;features&quot;:12,&quot;condition_limit&quot;:30.0,&quot;vif_limit&quot;:10.0,&quot;aliases&quot;:{}}" type="QString" name="gwr_toolbox/atlas"/>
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
    <field name="b_b" configurationFlags="None">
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
    <field name="se_b" configurationFlags="None">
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
    <field name="t_b" configurationFlags="None">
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
    <field name="p_b" configurationFlags="None">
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
    <field name="sig_b" configurationFlags="None">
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
    <alias index="0" name="" field="y"/>
    <alias index="1" name="" field="a"/>
    <alias index="2" name="" field="b"/>
    <alias index="3" name="Coefficient: intercept" field="b_intercept"/>
    <alias index="4" name="Coefficient: a" field="b_a"/>
    <alias index="5" name="Coefficient: b" field="b_b"/>
    <alias index="6" name="Standard error: intercept" field="se_intercept"/>
    <alias index="7" name="Standard error: a" field="se_a"/>
    <alias index="8" name="Standard error: b" field="se_b"/>
    <alias index="9" name="t-value: intercept" field="t_intercept"/>
    <alias index="10" name="t-value: a" field="t_a"/>
    <alias index="11" name="t-value: b" field="t_b"/>
    <alias index="12" name="p-value, uncorrected: intercept" field="p_intercept"/>
    <alias index="13" name="p-value, uncorrected: a" field="p_a"/>
    <alias index="14" name="p-value, uncorrected: b" field="p_b"/>
    <alias index="15" name="Significant effect (-1, 0, 1): intercept" field="sig_intercept"/>
    <alias index="16" name="Significant effect (-1, 0, 1): a" field="sig_a"/>
    <alias index="17" name="Significant effect (-1, 0, 1): b" field="sig_b"/>
    <alias index="18" name="Variance inflation (VIF): a" field="vif_a"/>
    <alias index="19" name="Variance inflation (VIF): b" field="vif_b"/>
    <alias index="20" name="Variance proportion: intercept" field="vdp_intercept"/>
    <alias index="21" name="Variance proportion: a" field="vdp_a"/>
    <alias index="22" name="Variance proportion: b" field="vdp_b"/>
    <alias index="23" name="Condition index" field="cond_idx"/>
    <alias index="24" name="Collinear (1 = yes)" field="collinear"/>
    <alias index="25" name="Fitted value" field="fitted"/>
    <alias index="26" name="Residual" field="residual"/>
    <alias index="27" name="Standardised residual" field="std_resid"/>
    <alias index="28" name="Local R²" field="local_r2"/>
    <alias index="29" name="Influence (leverage)" field="influence"/>
    <alias index="30" name="Cook's distance" field="cooks_d"/>
    <alias index="31" name="Status" field="status"/>
  </aliases>
  <defaults>
    <default expression="" applyOnUpdate="0" field="y"/>
    <default expression="" applyOnUpdate="0" field="a"/>
    <default expression="" applyOnUpdate="0" field="b"/>
    <default expression="" applyOnUpdate="0" field="b_intercept"/>
    <default expression="" applyOnUpdate="0" field="b_a"/>
    <default expression="" applyOnUpdate="0" field="b_b"/>
    <default expression="" applyOnUpdate="0" field="se_intercept"/>
    <default expression="" applyOnUpdate="0" field="se_a"/>
    <default expression="" applyOnUpdate="0" field="se_b"/>
    <default expression="" applyOnUpdate="0" field="t_intercept"/>
    <default expression="" applyOnUpdate="0" field="t_a"/>
    <default expression="" applyOnUpdate="0" field="t_b"/>
    <default expression="" applyOnUpdate="0" field="p_intercept"/>
    <default expression="" applyOnUpdate="0" field="p_a"/>
    <default expression="" applyOnUpdate="0" field="p_b"/>
    <default expression="" applyOnUpdate="0" field="sig_intercept"/>
    <default expression="" applyOnUpdate="0" field="sig_a"/>
    <default expression="" applyOnUpdate="0" field="sig_b"/>
    <default expression="" applyOnUpdate="0" field="vif_a"/>
    <default expression="" applyOnUpdate="0" field="vif_b"/>
    <default expression="" applyOnUpdate="0" field="vdp_intercept"/>
    <default expression="" applyOnUpdate="0" field="vdp_a"/>
    <default expression="" applyOnUpdate="0" field="vdp_b"/>
    <default expression="" applyOnUpdate="0" field="cond_idx"/>
    <default expression="" applyOnUpdate="0" field="collinear"/>
    <default expression="" applyOnUpdate="0" field="fitted"/>
    <default expression="" applyOnUpdate="0" field="residual"/>
    <default expression="" applyOnUpdate="0" field="std_resid"/>
    <default expression="" applyOnUpdate="0" field="local_r2"/>
    <default expression="" applyOnUpdate="0" field="influence"/>
    <default expression="" applyOnUpdate="0" field="cooks_d"/>
    <default expression="" applyOnUpdate="0" field="status"/>
  </defaults>
  <constraints>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="y"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="b_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="b_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="b_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="se_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="se_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="se_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="t_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="t_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="t_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="p_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="p_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="p_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="sig_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="sig_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="sig_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="vif_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="vif_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="vdp_intercept"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="vdp_a"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="vdp_b"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="cond_idx"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="collinear"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="fitted"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="residual"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="std_resid"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="local_r2"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="influence"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="cooks_d"/>
    <constraint notnull_strength="0" exp_strength="0" constraints="0" unique_strength="0" field="status"/>
  </constraints>
  <constraintExpressions>
    <constraint desc="" exp="" field="y"/>
    <constraint desc="" exp="" field="a"/>
    <constraint desc="" exp="" field="b"/>
    <constraint desc="" exp="" field="b_intercept"/>
    <constraint desc="" exp="" field="b_a"/>
    <constraint desc="" exp="" field="b_b"/>
    <constraint desc="" exp="" field="se_intercept"/>
    <constraint desc="" exp="" field="se_a"/>
    <constraint desc="" exp="" field="se_b"/>
    <constraint desc="" exp="" field="t_intercept"/>
    <constraint desc="" exp="" field="t_a"/>
    <constraint desc="" exp="" field="t_b"/>
    <constraint desc="" exp="" field="p_intercept"/>
    <constraint desc="" exp="" field="p_a"/>
    <constraint desc="" exp="" field="p_b"/>
    <constraint desc="" exp="" field="sig_intercept"/>
    <constraint desc="" exp="" field="sig_a"/>
    <constraint desc="" exp="" field="sig_b"/>
    <constraint desc="" exp="" field="vif_a"/>
    <constraint desc="" exp="" field="vif_b"/>
    <constraint desc="" exp="" field="vdp_intercept"/>
    <constraint desc="" exp="" field="vdp_a"/>
    <constraint desc="" exp="" field="vdp_b"/>
    <constraint desc="" exp="" field="cond_idx"/>
    <constraint desc="" exp="" field="collinear"/>
    <constraint desc="" exp="" field="fitted"/>
    <constraint desc="" exp="" field="residual"/>
    <constraint desc="" exp="" field="std_resid"/>
    <constraint desc="" exp="" field="local_r2"/>
    <constraint desc="" exp="" field="influence"/>
    <constraint desc="" exp="" field="cooks_d"/>
    <constraint desc="" exp="" field="status"/>
  </constraintExpressions>
  <expressionfields/>
  <attributeactions/>
  <attributetableconfig actionWidgetStyle="dropDown" sortExpression="" sortOrder="0">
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
