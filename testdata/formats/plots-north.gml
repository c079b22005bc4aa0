<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     gml:id="aFeatureCollection"
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml/3.2">
  <gml:boundedBy><gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/31467"><gml:lowerCorner>0.0 -0.123456789012</gml:lowerCorner><gml:upperCorner>50.9 10.9</gml:upperCorner></gml:Envelope></gml:boundedBy>
                                                                                                                                       
  <ogr:featureMember>
    <ogr:plots gml:id="plots.0">
      <gml:boundedBy><gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/31467"><gml:lowerCorner>47.1 8.1</gml:lowerCorner><gml:upperCorner>47.7 8.9</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:Polygon srsName="http://www.opengis.net/def/crs/EPSG/0/31467" gml:id="plots.geom.0"><gml:exterior><gml:LinearRing><gml:posList>47.1 8.1 47.1 8.9 47.7 8.9 47.4 8.5 47.7 8.1 47.1 8.1</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>47.2 8.2 47.3 8.2 47.2 8.3 47.2 8.2</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></ogr:geometryProperty>
      <ogr:name>Zürich</ogr:name>
      <ogr:pop>5</ogr:pop>
      <ogr:share>0.25</ogr:share>
      <ogr:day>2020-02-29</ogr:day>
      <ogr:ok>true</ogr:ok>
    </ogr:plots>
  </ogr:featureMember>
  <ogr:featureMember>
    <ogr:plots gml:id="plots.1">
      <gml:boundedBy><gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/31467"><gml:lowerCorner>0.0 -0.123456789012</gml:lowerCorner><gml:upperCorner>50.9 10.9</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:MultiSurface srsName="http://www.opengis.net/def/crs/EPSG/0/31467" gml:id="plots.geom.1"><gml:surfaceMember><gml:Polygon gml:id="plots.geom.1.0"><gml:exterior><gml:LinearRing><gml:posList>50 10 50.0 10.9 50.9 10.9 50.9 10.0 50 10</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>50.1 10.1 50.8 10.1 50.8 10.8 50.1 10.8 50.1 10.1</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon gml:id="plots.geom.1.1"><gml:exterior><gml:LinearRing><gml:posList>50.2 10.2 50.2 10.7 50.7 10.7 50.7 10.2 50.2 10.2</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>50.3 10.3 50.4 10.3 50.3 10.4 50.3 10.3</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon gml:id="plots.geom.1.2"><gml:exterior><gml:LinearRing><gml:posList>0.0000001 -0.123456789012 0 1 1 0 0.0000001 -0.123456789012</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></ogr:geometryProperty>
      <ogr:name>Isles &amp; co</ogr:name>
      <ogr:pop xsi:nil="true"/>
      <ogr:share>-1.5</ogr:share>
      <ogr:day xsi:nil="true"/>
      <ogr:ok>false</ogr:ok>
    </ogr:plots>
  </ogr:featureMember>
</ogr:FeatureCollection>
