//! The reference system in a `.prj`.

/// Definitions are far shorter.
const LONGEST: usize = 10_000;

/// An EPSG code where the definition has one or is a common one, and else the definition, which GDAL reads too.
pub fn crs(definition: &str) -> Option<String> {
    let definition = definition.trim_start_matches('\u{feff}').trim();
    let is_definition =
        definition.len() <= LONGEST && definition.contains("[\"") && definition.ends_with(']');
    let code = stated_code(definition).or_else(|| code_by_name(definition));
    is_definition.then(|| code.map_or_else(|| definition.to_owned(), |code| format!("EPSG:{code}")))
}

/// The code of the whole stands last. That of a part has more brackets after it.
fn stated_code(definition: &str) -> Option<u32> {
    let (_, code) = definition.strip_suffix("]]")?.rsplit_once("[\"EPSG\",")?;
    code.trim().trim_matches('"').parse().ok()
}

fn code_by_name(definition: &str) -> Option<u32> {
    let zone = |digits: &str| digits.parse::<u32>().ok().filter(|zone| (1..=60).contains(zone));
    match definition.split('"').nth(1)? {
        "GCS_WGS_1984" => Some(4326),
        "WGS_1984_Web_Mercator_Auxiliary_Sphere" => Some(3857),
        name => {
            let name = name.strip_prefix("WGS_1984_UTM_Zone_")?;
            let north = name.strip_suffix('N').and_then(zone).map(|zone| 32600 + zone);
            north.or_else(|| name.strip_suffix('S').and_then(zone).map(|zone| 32700 + zone))
        }
    }
}
