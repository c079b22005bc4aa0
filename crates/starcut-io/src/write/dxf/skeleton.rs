//! The header, tables, blocks and objects that CAD programs expect around the entities.

use super::groups::Groups;
use crate::write::doubles::{Decimal, Place};

pub(super) const PIECES: &str = "PIECES";
pub(super) const OUTLINE: &str = "OUTLINE";
pub(super) const CUTS: &str = "CUTS";
pub(super) const CENTERS: &str = "CENTERS";
/// The name under which entities carry extended data.
pub(super) const APPLICATION: &str = "STARCUT";

/// The handles of the block records, which own the entities.
pub(super) const MODEL_SPACE: &str = "91";
const PAPER_SPACE: &str = "92";
/// Table `k` has the handle `k0`, and its entries those that follow. Blocks start at `A0`, objects at `B0`.
pub(super) const FIRST_FREE_HANDLE: usize = 0x100;

pub(super) fn before_entities(unit: Option<u8>, extents: [Place; 2], next_handle: usize) -> Groups {
    let mut file = Groups::default();
    file.fixed("0 SECTION|2 HEADER|9 $ACADVER|1 AC1015|9 $DWGCODEPAGE|3 ANSI_1252");
    file.fixed("9 $EXTMIN").place(10, extents[0]).fixed("30 0|9 $EXTMAX").place(10, extents[1]).fixed("30 0");
    let is_metric = !matches!(unit, Some(1..=3 | 8..=10 | 21..=24));
    file.fixed(&format!("9 $INSUNITS|70 {}|9 $MEASUREMENT|70 {}", unit.unwrap_or(0), u8::from(is_metric)));
    // Points show as crosses.
    file.fixed(&format!("9 $PDMODE|70 3|9 $PDSIZE|40 -1|9 $HANDSEED|5 {next_handle:X}|0 ENDSEC"));
    file.fixed("0 SECTION|2 CLASSES|0 ENDSEC");
    tables(&mut file, extents);
    blocks(&mut file);
    file.fixed("0 SECTION|2 ENTITIES");
    file
}

pub(super) fn after_entities() -> Groups {
    let mut file = Groups::default();
    file.fixed("0 ENDSEC|0 SECTION|2 OBJECTS")
        .fixed("0 DICTIONARY|5 B0|330 0|100 AcDbDictionary|281 1|3 ACAD_GROUP|350 B1|3 ACAD_PLOTSTYLENAME|350 B2")
        .fixed("0 DICTIONARY|5 B1|330 B0|100 AcDbDictionary|281 1")
        .fixed("0 ACDBDICTIONARYWDFLT|5 B2|330 B0|100 AcDbDictionary|281 1|3 Normal|350 B3")
        .fixed("100 AcDbDictionaryWithDefault|340 B3|0 ACDBPLACEHOLDER|5 B3|330 B2|0 ENDSEC|0 EOF");
    file
}

fn tables(file: &mut Groups, extents: [Place; 2]) {
    let line_type = |name| format!("2 {name}|70 0|3|72 65|73 0|40 0");
    let layer = |(name, colour)| format!("2 {name}|70 0|62 {colour}|6 Continuous|390 B3");
    let [black, green, red, blue] = [7, 3, 1, 5];
    // A negative colour switches a layer off. The outline and the cuts lie on top of the pieces, and a
    // program that took all three would cut twice, or take the pieces for holes.
    let layers = [("0", black), (PIECES, black), (OUTLINE, -green), (CUTS, -red), (CENTERS, blue)];
    let tables: [(&str, &str, &[String]); 9] = [
        ("VPORT", "Viewport", &[viewport(extents)]),
        ("LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"].map(line_type)),
        ("LAYER", "Layer", &layers.map(layer)),
        ("STYLE", "TextStyle", &["2 Standard|70 0|40 0|41 1|50 0|71 0|42 2.5|3 txt|4".to_owned()]),
        ("VIEW", "View", &[]),
        ("UCS", "UCS", &[]),
        ("APPID", "RegApp", &["ACAD", APPLICATION].map(|name| format!("2 {name}|70 0"))),
        ("DIMSTYLE", "DimStyle", &["2 Standard|70 0".to_owned()]),
        ("BLOCK_RECORD", "Block", &["2 *Model_Space", "2 *Paper_Space"].map(str::to_owned)),
    ];
    file.fixed("0 SECTION|2 TABLES");
    for ((name, class, entries), table) in tables.into_iter().zip(1..) {
        file.fixed(&format!("0 TABLE|2 {name}|5 {table}0|330 0|100 AcDbSymbolTable|70 {}", entries.len()));
        let handle_code = if name == "DIMSTYLE" { 105 } else { 5 };
        if name == "DIMSTYLE" {
            file.fixed("100 AcDbDimStyleTable");
        }
        for (groups, entry) in entries.iter().zip(1..) {
            file.fixed(&format!("0 {name}|{handle_code} {table}{entry}|330 {table}0"));
            file.fixed(&format!("100 AcDbSymbolTableRecord|100 AcDb{class}TableRecord|{groups}"));
        }
        file.fixed("0 ENDTAB");
    }
    file.fixed("0 ENDSEC");
}

/// The view in which the drawing opens: all of it.
fn viewport([low, high]: [Place; 2]) -> String {
    let [x, y] = [0, 1].map(|axis| Decimal(low[axis] / 2.0 + high[axis] / 2.0));
    let height = Decimal((1.1 * (high[0] - low[0]).max(high[1] - low[1])).min(f64::MAX));
    format!(
        "2 *Active|70 0|10 0|20 0|11 1|21 1|12 {x}|22 {y}|16 0|26 0|36 1|17 0|27 0|37 0|40 {height}|41 1.5|42 50"
    )
}

fn blocks(file: &mut Groups) {
    file.fixed("0 SECTION|2 BLOCKS");
    for (name, owner, [begin, end]) in
        [("*Model_Space", MODEL_SPACE, ["A0", "A1"]), ("*Paper_Space", PAPER_SPACE, ["A2", "A3"])]
    {
        file.fixed(&format!("0 BLOCK|5 {begin}|330 {owner}|100 AcDbEntity|8 0|100 AcDbBlockBegin"));
        file.fixed(&format!("2 {name}|70 0|10 0|20 0|30 0|3 {name}|1"));
        file.fixed(&format!("0 ENDBLK|5 {end}|330 {owner}|100 AcDbEntity|8 0|100 AcDbBlockEnd"));
    }
    file.fixed("0 ENDSEC");
}
