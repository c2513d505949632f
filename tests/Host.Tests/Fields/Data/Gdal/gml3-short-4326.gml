<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy><gml:Envelope srsName="EPSG:4326"><gml:lowerCorner>-120.4 36.8999999641898</gml:lowerCorner><gml:upperCorner>-120.397082833356 36.9013516462577</gml:upperCorner></gml:Envelope></gml:boundedBy>
                                                                                                                                            
  <ogr:featureMember>
    <ogr:fields gml:id="fields.0">
      <gml:boundedBy><gml:Envelope srsName="EPSG:4326"><gml:lowerCorner>-120.4 36.8999999641898</gml:lowerCorner><gml:upperCorner>-120.397082833356 36.9013516462577</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:MultiSurface srsName="EPSG:4326"><gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>-120.4 36.9 -120.39775603885 36.8999999788105 -120.397756017743 36.9007208568527 -120.398653610646 36.9007208704141 -120.398653599564 36.9013516386293 -120.4 36.9013516462577 -120.4 36.9</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>-120.399551205659 36.9003604381846 -120.399551204604 36.9005406576925 -120.399214608057 36.9005406559443 -120.399214609904 36.9003604364365 -120.399551205659 36.9003604381846</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>-120.397531642735 36.8999999743608 -120.397082850506 36.8999999641898 -120.397082833356 36.9004505129763 -120.397531628224 36.9004505231473 -120.397531642735 36.8999999743608</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></ogr:geometryProperty>
      <ogr:name>Top</ogr:name>
    </ogr:fields>
  </ogr:featureMember>
</ogr:FeatureCollection>
