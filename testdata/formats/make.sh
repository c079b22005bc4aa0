#!/bin/sh
# Writes plots.geojson in every map format, and one mask in each kind of image, with GDAL.
set -e
cd "$(dirname "$0")"
rm -f plots.[cdkpswz]* plots-* mask-*
as() { name=$1; shift; ogr2ogr "$@" "$name" plots.geojson; }
as plots-wkt.csv -lco GEOMETRY=AS_WKT
as plots-curves.csv -lco GEOMETRY=AS_WKT -nlt MULTISURFACE
as plots.shp
as plots-z.shp.zip -dim XYZM -lco ENCODING=UTF-8
as plots.kml -f KML
as plots.kmz -f LIBKML
as plots-2.gml -dsco FORMAT=GML2 -dsco XSISCHEMA=OFF
as plots-3.gml -dsco FORMAT=GML3 -dsco SRSNAME_FORMAT=SHORT -dsco XSISCHEMA=OFF -dim XYZ
as plots-32.gml -dsco XSISCHEMA=OFF
as plots-north.gml -dsco XSISCHEMA=OFF -dsco SRSNAME_FORMAT=OGC_URL -a_srs EPSG:31467 -nlt CONVERT_TO_CURVE
as plots-iso.csv -dialect sqlite -sql "select name, hex(AsBinary(CastToXYZM(geometry))) as wkb from plots"
as plots-ewkb.csv -dialect sqlite -sql "select name, AsEWKB(CastToXYZ(geometry)) as wkb from plots"

printf 'P2 5 4 255  255 255 255 0 0  255 0 255 0 0  255 255 0 255 0  0 0 0 0 0\n' > mask-text.pgm
printf 'P4 5 4\n\030\130\050\370' > mask-bits.pbm
printf 'P5 5 4 255\n\377\377\377\0\0\377\0\377\0\0\377\377\0\377\0\0\0\0\0\0' > mask-8.pgm
image() { name=$1; shift; GDAL_PAM_ENABLED=NO gdal_translate -q "$@" mask-8.pgm "mask-$name"; }
image 16.pgm -ot UInt16 -scale 0 255 0 1000 -co MAXVAL=1000
image colour.ppm -b 1 -b 1 -b 1
image bits.png -scale 0 255 0 1 -co NBITS=1
image 16.png -ot UInt16 -scale 0 255 0 65535 -b 1 -b 1 -b 1
image opaque.png -b 1 -b 1 -scale_1 0 255 0 255 -scale_2 0 255 255 255
image alpha.png -b 1 -b 1 -scale_1 0 255 255 0 -scale_2 0 255 0 255
image keyed.png -scale 0 255 255 0 -a_nodata 255
