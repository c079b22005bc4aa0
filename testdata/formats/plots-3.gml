<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy><gml:Envelope srsDimension="3" srsName="EPSG:4326"><gml:lowerCorner>-0.123456789012 0.0 0</gml:lowerCorner><gml:upperCorner>10.9 50.9 0</gml:upperCorner></gml:Envelope></gml:boundedBy>
                                                                                                                                                    
  <ogr:featureMember>
    <ogr:plots gml:id="plots.0">
      <gml:boundedBy><gml:Envelope srsDimension="3" srsName="EPSG:4326"><gml:lowerCorner>8.1 47.1 0</gml:lowerCorner><gml:upperCorner>8.9 47.7 0</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:Polygon srsName="EPSG:4326"><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">8.1 47.1 0 8.9 47.1 0 8.9 47.7 0 8.5 47.4 0 8.1 47.7 0 8.1 47.1 0</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList srsDimension="3">8.2 47.2 0 8.2 47.3 0 8.3 47.2 0 8.2 47.2 0</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></ogr:geometryProperty>
      <ogr:name>Zürich</ogr:name>
      <ogr:pop>5</ogr:pop>
      <ogr:share>0.25</ogr:share>
      <ogr:day>2020-02-29</ogr:day>
      <ogr:ok>true</ogr:ok>
    </ogr:plots>
  </ogr:featureMember>
  <ogr:featureMember>
    <ogr:plots gml:id="plots.1">
      <gml:boundedBy><gml:Envelope srsDimension="3" srsName="EPSG:4326"><gml:lowerCorner>-0.123456789012 0.0 0</gml:lowerCorner><gml:upperCorner>10.9 50.9 0</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:MultiSurface srsName="EPSG:4326"><gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">10 50 0 10.9 50.0 0 10.9 50.9 0 10.0 50.9 0 10 50 0</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList srsDimension="3">10.1 50.1 0 10.1 50.8 0 10.8 50.8 0 10.8 50.1 0 10.1 50.1 0</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">10.2 50.2 0 10.7 50.2 0 10.7 50.7 0 10.2 50.7 0 10.2 50.2 0</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList srsDimension="3">10.3 50.3 0 10.3 50.4 0 10.4 50.3 0 10.3 50.3 0</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList srsDimension="3">-0.123456789012 0.0000001 0 1 0 0 0 1 0 -0.123456789012 0.0000001 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></ogr:geometryProperty>
      <ogr:name>Isles &amp; co</ogr:name>
      <ogr:pop xsi:nil="true"/>
      <ogr:share>-1.5</ogr:share>
      <ogr:day xsi:nil="true"/>
      <ogr:ok>false</ogr:ok>
    </ogr:plots>
  </ogr:featureMember>
</ogr:FeatureCollection>
