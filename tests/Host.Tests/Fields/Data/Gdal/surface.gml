<?xml version="1.0" encoding="utf-8" ?>
<ogr:FeatureCollection
     gml:id="aFeatureCollection"
     xmlns:ogr="http://ogr.maptools.org/"
     xmlns:gml="http://www.opengis.net/gml/3.2">
  <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::32610"><gml:lowerCorner>731653.030002265 4086926.07824281</gml:lowerCorner><gml:upperCorner>731932.99930373 4087089.60475138</gml:upperCorner></gml:Envelope></gml:boundedBy>
                                                                                                                  
  <ogr:featureMember>
    <ogr:fields gml:id="fields.0">
      <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::32610"><gml:lowerCorner>731658.666903354 4086936.3497591</gml:lowerCorner><gml:upperCorner>731922.727771191 4087089.60475138</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:MultiSurface srsName="urn:ogc:def:crs:EPSG::32610" gml:id="fields.geom.0"><gml:surfaceMember><gml:Polygon gml:id="fields.geom.0.0"><gml:exterior><gml:LinearRing><gml:posList>731662.756277788 4086936.3497591 731862.734315403 4086941.80217907 731860.553326662 4087021.79343875 731780.562086238 4087019.61243275 731778.653692903 4087089.60475138 731658.666903354 4087086.33319825 731662.756277788 4086936.3497591</gml:posList></gml:LinearRing></gml:exterior><gml:interior><gml:LinearRing><gml:posList>731701.661379254 4086977.43583568 731701.116131929 4086997.43363228 731731.112829306 4086998.25150512 731731.65807682 4086978.2537051 731701.661379254 4086977.43583568</gml:posList></gml:LinearRing></gml:interior></gml:Polygon></gml:surfaceMember><gml:surfaceMember><gml:Polygon gml:id="fields.geom.0.1"><gml:exterior><gml:LinearRing><gml:posList>731882.732131715 4086942.34742176 731922.727771191 4086943.4379075 731921.364656567 4086993.43246215 731881.369017717 4086992.34196499 731882.732131715 4086942.34742176</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember></gml:MultiSurface></ogr:geometryProperty>
      <ogr:name>Top</ogr:name>
    </ogr:fields>
  </ogr:featureMember>
  <ogr:featureMember>
    <ogr:roads gml:id="roads.0">
      <gml:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::32610"><gml:lowerCorner>731653.030002265 4086926.07824281</gml:lowerCorner><gml:upperCorner>731932.99930373 4086933.71161742</gml:upperCorner></gml:Envelope></gml:boundedBy>
      <ogr:geometryProperty><gml:LineString srsName="urn:ogc:def:crs:EPSG::32610" gml:id="roads.geom.0"><gml:posList>731653.030002265 4086926.07824281 731932.99930373 4086933.71161742</gml:posList></gml:LineString></ogr:geometryProperty>
      <ogr:name>Road</ogr:name>
    </ogr:roads>
  </ogr:featureMember>
</ogr:FeatureCollection>
