<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy>
    <gml:Box>
      <gml:coord><gml:X>-0.123456789012</gml:X><gml:Y>0</gml:Y></gml:coord>
      <gml:coord><gml:X>10.9</gml:X><gml:Y>50.9</gml:Y></gml:coord>
    </gml:Box>
  </gml:boundedBy>
                                                                                                                                            
  <gml:featureMember>
    <ogr:plots fid="plots.0">
      <ogr:geometryProperty><gml:Polygon srsName="EPSG:4326"><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>8.1,47.1 8.9,47.1 8.9,47.7 8.5,47.4 8.1,47.7 8.1,47.1</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs><gml:innerBoundaryIs><gml:LinearRing><gml:coordinates>8.2,47.2 8.2,47.3 8.3,47.2 8.2,47.2</gml:coordinates></gml:LinearRing></gml:innerBoundaryIs></gml:Polygon></ogr:geometryProperty>
      <ogr:name>Zürich</ogr:name>
      <ogr:pop>5</ogr:pop>
      <ogr:share>0.25</ogr:share>
      <ogr:day>2020-02-29</ogr:day>
      <ogr:ok>true</ogr:ok>
    </ogr:plots>
  </gml:featureMember>
  <gml:featureMember>
    <ogr:plots fid="plots.1">
      <ogr:geometryProperty><gml:MultiPolygon srsName="EPSG:4326"><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>10,50 10.9,50.0 10.9,50.9 10.0,50.9 10,50</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs><gml:innerBoundaryIs><gml:LinearRing><gml:coordinates>10.1,50.1 10.1,50.8 10.8,50.8 10.8,50.1 10.1,50.1</gml:coordinates></gml:LinearRing></gml:innerBoundaryIs></gml:Polygon></gml:polygonMember><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>10.2,50.2 10.7,50.2 10.7,50.7 10.2,50.7 10.2,50.2</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs><gml:innerBoundaryIs><gml:LinearRing><gml:coordinates>10.3,50.3 10.3,50.4 10.4,50.3 10.3,50.3</gml:coordinates></gml:LinearRing></gml:innerBoundaryIs></gml:Polygon></gml:polygonMember><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>-0.123456789012,0.0000001 1,0 0,1 -0.123456789012,0.0000001</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></gml:polygonMember></gml:MultiPolygon></ogr:geometryProperty>
      <ogr:name>Isles &amp; co</ogr:name>
      <ogr:pop xsi:nil="true"/>
      <ogr:share>-1.5</ogr:share>
      <ogr:day xsi:nil="true"/>
      <ogr:ok>false</ogr:ok>
    </ogr:plots>
  </gml:featureMember>
</ogr:FeatureCollection>
