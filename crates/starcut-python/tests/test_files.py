"""Reading, writing, certificates and `verify`."""

import io
import json
import pickle
import zipfile
from fractions import Fraction

import pytest
from PIL import Image
from samples import BOW_TIE, TESTDATA, L, U

import starcut

SHAPEFILE = next((TESTDATA / "formats").rglob("*.shp"))


def test_a_shape_keeps_its_digits_and_properties():
    ring = [[0, 0], [1, 0], ["0.10000000000000000001", 1]]
    feature = {
        "type": "Feature",
        "properties": {"name": "Wedge"},
        "geometry": {"type": "Polygon", "coordinates": [ring]},
    }
    [shape] = pickle.loads(pickle.dumps(starcut.read(json.dumps(feature).encode())))
    assert (shape.name, shape.properties, shape.geometry.area) == ("Wedge", {"name": "Wedge"}, 0.5)
    result = starcut.convex(shape)
    assert result.exact_pieces[0].ring[2] == (Fraction("0.10000000000000000001"), 1)
    assert result.to_dict()["results"][0]["name"] == "Wedge"


def test_masks_and_archives_are_read():
    mask, archive = io.BytesIO(), io.BytesIO()
    image = Image.new("L", (6, 6))
    image.paste(255, (1, 1, 4, 3))
    image.save(mask, "png")
    assert starcut.read(mask.getvalue())[0].geometry.area == 6

    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for path in map(SHAPEFILE.with_suffix, [".shp", ".dbf"]):
            zipped.write(path, path.name)
    archive.seek(0)
    with pytest.warns(starcut.StarcutWarning, match="give encoding="):
        zipped, plain = starcut.read(archive), starcut.read(SHAPEFILE)
    assert zipped[0].properties == plain[0].properties != {}


def test_options_reach_the_readers():
    drawing = b"""<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">
        <g inkscape:groupmode="layer" inkscape:label="round"><circle r="100"/></g>
        <g inkscape:groupmode="layer" inkscape:label="plain"><rect x="200" width="5" height="5"/></g></svg>"""
    coarse, fine = (starcut.read(drawing, layer="round", tolerance=most) for most in (5, 0.01))
    assert len(coarse) == 1
    assert coarse[0].geometry.area < fine[0].geometry.area

    table = f'name;wkt\nŁódź;"{L.wkt}"\n'.encode("cp1250")
    assert starcut.read(table, encoding="windows-1250")[0].name == "Łódź"
    assert starcut.read_points(b"x;y\n1,234;2\n", decimal_mark="comma") == [(Fraction("1.234"), 2)]


def test_faults_of_a_file_name_it(tmp_path):
    path = tmp_path / "map.wkt"
    with pytest.raises(FileNotFoundError) as caught:
        starcut.read(path)
    assert caught.value.filename == str(path)

    path.write_text("no polygon here")
    with pytest.raises(starcut.FormatError, match=r"map\.wkt: "):
        starcut.read(path, errors="skip")

    path.write_text(f"{U.wkt}\n{BOW_TIE.wkt}\n")
    with pytest.raises(starcut.GeometryError, match=r"map.wkt: polygon 2 \(line 2\): edge 0 crosses"):
        starcut.read(path)
    with pytest.warns(starcut.SkippedWarning):
        assert len(starcut.read(path, errors="skip")) == 1
    with pytest.warns(starcut.StarcutWarning, match="the repair"):
        assert len(starcut.read(path, repair=True)) == 3


@pytest.mark.parametrize("format", ["json", "geojson", "wkt", "svg", "dxf", "html"])
def test_the_extension_names_the_format(tmp_path, format):
    path = tmp_path / f"pieces.{format}"
    starcut.write([starcut.convex(U), starcut.convex(L)], path)
    assert path.read_text(encoding="utf-8") == getattr(starcut.convex([U, L]), f"to_{format}")()


def test_a_file_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(ValueError, match="the format must be one of json"):
        starcut.convex(U).write(tmp_path / "pieces.txt")
    with pytest.raises(FileNotFoundError, match="missing"):
        starcut.convex(U).write(tmp_path / "missing" / "pieces.txt", "wkt")
    assert not list(tmp_path.iterdir())


def test_a_certificate_proves_the_minimum(tmp_path):
    result = starcut.star(U, certificate=True)
    assert result.certificate["bound"] == 2
    result.write(tmp_path / "result.json")
    assert starcut.read_results(tmp_path / "result.json") == [result]
    for form in (result, result.to_json(), tmp_path / "result.json"):
        assert starcut.verify(form, require_proof=True).proven

    assert not starcut.verify(starcut.star(U)).proven
    with pytest.raises(starcut.VerificationError, match="it has no certificate"):
        starcut.verify(starcut.star(U), require_proof=True)


def test_a_forged_result_is_refused():
    forged = starcut.star(U).to_dict()
    forged["results"][0]["pieces"][0]["center"] = ["50", "50"]
    with pytest.raises(starcut.VerificationError, match=r"result 1: .*piece 0"):
        starcut.verify(json.dumps(forged))
    with pytest.raises(starcut.FormatError):
        starcut.verify('{"version": 1, "results": []}')
