<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     gml:id="aFeatureCollection"
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml/3.2">
  <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::4326"><gml:lowerCorner>36.8999999641898 -120.4</gml:lowerCorner><gml:upperCorner>36.9013516462577 -120.397082833356</gml:upperCorner></gml:Envelope></gml:boundedBy>
                                                                                                                           
  <ogr:featureMember>
    <ogr:fields gml:id="fields.0">
      <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::4326"><gml:lowerCorner>36.8999999641898 -120.4</gml:lowerCorner><gml:upperCorner>36.9013516462577 -120.397082833356</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:MultiSurface srsName="urn:ogc:def:crs:EPSG::4326" gml:id="fields.geom.0"><gml:surfaceMember><gml:Polygon gml:id="fields.geom.0.0"><gml:exterior><gml:LinearRing><gml:posList>36.9 -120.4 36.8999999788105 -120.39775603885 36.9007208568527 -120.397756017743 36.9007208704141 -120.398653610646 36.9013516386293 -120.398653599564 36.9013516462577 -120.4 36.9 -120.4</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>36.9003604381846 -120.399551205659 36.9005406576925 -120.399551204604 36.9005406559443 -120.399214608057 36.9003604364365 -120.399214609904 36.9003604381846 -120.399551205659</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon gml:id="fields.geom.0.1"><gml:exterior><gml:LinearRing><gml:posList>36.8999999743608 -120.397531642735 36.8999999641898 -120.397082850506 36.9004505129763 -120.397082833356 36.9004505231473 -120.397531628224 36.8999999743608 -120.397531642735</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></ogr:geometryProperty>
      <ogr:name>Top</ogr:name>
    </ogr:fields>
  </ogr:featureMember>
</ogr:FeatureCollection>
