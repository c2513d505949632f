<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy>
    <gml:Box>
      <gml:coord><gml:X>-120.4</gml:X><gml:Y>36.89999996418981</gml:Y></gml:coord>
      <gml:coord><gml:X>-120.3970828333562</gml:X><gml:Y>36.9013516462577</gml:Y></gml:coord>
    </gml:Box>
  </gml:boundedBy>
                                                                                                           
  <gml:featureMember>
    <ogr:fields fid="fields.0">
      <ogr:geometryProperty><gml:MultiPolygon srsName="EPSG:4326"><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>-120.4,36.9 -120.39775603885,36.8999999788105 -120.397756017743,36.9007208568527 -120.398653610646,36.9007208704141 -120.398653599564,36.9013516386293 -120.4,36.9013516462577 -120.4,36.9</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs><gml:innerBoundaryIs><gml:LinearRing><gml:coordinates>-120.399551205659,36.9003604381846 -120.399551204604,36.9005406576925 -120.399214608057,36.9005406559443 -120.399214609904,36.9003604364365 -120.399551205659,36.9003604381846</gml:coordinates></gml:LinearRing></gml:innerBoundaryIs></gml:Polygon></gml:polygonMember><gml:polygonMember><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>-120.397531642735,36.8999999743608 -120.397082850506,36.8999999641898 -120.397082833356,36.9004505129763 -120.397531628224,36.9004505231473 -120.397531642735,36.8999999743608</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></gml:polygonMember></gml:MultiPolygon></ogr:geometryProperty>
      <ogr:name>Top</ogr:name>
    </ogr:fields>
  </gml:featureMember>
</ogr:FeatureCollection>
