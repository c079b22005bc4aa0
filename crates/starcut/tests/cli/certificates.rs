//! `--certificate` and `verify --require-proof`.

use serde_json::{Value, json};

use crate::{Folder, Run};

fn verify(folder: &Folder, result: &Value, options: &str) -> Run {
    folder.write("result.json", &json!({"version": 1, "results": [result]}).to_string());
    folder.run(&format!("verify result.json {options}"))
}

#[test]
fn a_proof_is_required_only_on_request() {
    let folder = Folder::new();
    for kind in ["star", "convex", "spiral", "uniform", "area --parts 3"] {
        let [plain, certified] =
            ["", "--certificate"].map(|flag| folder.run(&format!("{kind} u.wkt {flag}")).results().remove(0));
        let run = verify(&folder, &certified, "--require-proof");
        assert!(
            run.status == 0 && run.stdout.contains("derived again") && !run.stdout.contains("not re-derived"),
            "{run:?}"
        );
        assert_eq!((plain.get("certificate"), verify(&folder, &plain, "").status), (None, 0));
        let run = verify(&folder, &plain, "--require-proof");
        assert!(run.status == 1 && run.stderr.contains("has no certificate"), "{run:?}");
    }
}

#[test]
fn a_certificate_that_proves_less_than_is_claimed_says_so() {
    let folder = Folder::new();
    let run = folder.run("convex u.wkt --minimize ink --certificate");
    assert!(run.status == 0 && run.stderr.contains("the ink is least has no short proof"), "{run:?}");
    let statuses = ["", "--require-proof"].map(|flag| verify(&folder, &run.results()[0], flag).status);
    assert_eq!(statuses, [0, 1]);
}

#[test]
fn a_forged_minimum_fails_with_the_true_certificate() {
    let folder = Folder::new();
    let mut forged = folder.run("convex u.wkt --max-vertices 3").results().remove(0);
    forged["max_vertices"] = Value::Null;
    assert_eq!(verify(&folder, &forged, "").status, 0);
    forged["certificate"] = folder.run("convex u.wkt --certificate").results()[0]["certificate"].clone();
    verify(&folder, &forged, "").assert_fails(1, "states the bound 6, but its certificate only 3");
    forged["certificate"]["bound"] = json!(6);
    verify(&folder, &forged, "").assert_fails(1, "states the bound 6, but gives only 3");
    forged["certificate"] = json!({"bound": 1, "argument": "counting", "rest": {"bound": 6, "because": "limit", "leans_on_paper": false}});
    assert_eq!(verify(&folder, &forged, "--require-proof").status, 1);
}

#[test]
fn broken_and_huge_certificates_are_refused_by_their_cause() {
    let folder = Folder::new();
    let text = folder.run("star u.wkt --certificate").stdout;
    let mut result = folder.run("star u.wkt").results().remove(0);
    let cluster = |cluster: Value| json!({"bound": 2, "argument": {"witnesses": {"clusters": [cluster]}}});
    let tips = json!([["1", "9"], ["8", "9"]]);
    let cases = [
        (json!([1]), "expected a certificate"),
        (json!({"bound": 2}), "missing field `argument`"),
        (json!({"bound": -2, "argument": "counting"}), "the certificate is malformed"),
        (json!({"bound": 2, "argument": "trust-me"}), "unknown variant"),
        (json!({"bound": 2, "argument": {"weights": []}}), "for another problem"),
        (cluster(json!({"bound": 0, "points": []})), "no witness"),
        (cluster(json!({"bound": 2, "points": [["1", "x"]]})), "no number"),
        (cluster(json!({"bound": 2, "points": [["1", "9"], ["4", "8"]]})), "witness 1 is not in the polygon"),
        (cluster(json!({"bound": u64::MAX, "points": tips})), "not shown to need"),
        (cluster(json!({"bound": 2, "points": tips, "lemmas": [[i32::MIN]]})), "a fact that does not exist"),
        (cluster(json!({"bound": 2, "points": vec![["1", "9"]; 1000]})), "this polygon allows 180"),
        (cluster(json!({"bound": 2, "points": [["1", "9".repeat(10_000)]]})), "characters"),
    ];
    for (certificate, reason) in cases {
        result["certificate"] = certificate;
        verify(&folder, &result, "").assert_fails(1, reason);
    }
    let cut = text.find("\"clusters\"").unwrap();
    folder.pipe(&text[..cut], "verify -").assert_fails(1, "the certificate is cut off");
    folder.write("huge.json", &format!("{}{}{}", &text[..cut], " ".repeat(65 << 20), &text[cut..]));
    folder.run("verify huge.json").assert_fails(1, "longer than 64 MiB");
    folder.pipe(&text, "verify - --time-limit 0").assert_fails(1, "--time-limit");
}

#[test]
fn pictures_show_the_witnesses_and_other_formats_refuse_them() {
    let folder = Folder::new();
    assert!(folder.run("star u.wkt --certificate --format svg").stdout.contains("class=\"witnesses\""));
    assert!(!folder.run("star u.wkt --format svg").stdout.contains("witness"));
    assert!(folder.run("star u.wkt --certificate --format html").stdout.contains("by 2 witnesses"));
    folder.run("star u.wkt --certificate --format dxf").assert_fails(2, "no place for --certificate");
}
