//! `viewBox`, `width` and `height`: the size of the root, and how nested viewports fit into it.

use roxmltree::Node;
use starcut_kernel::Number;
use svgtypes::{Align, AspectRatio};

use super::attributes::{Attributes, Axis, numbers};
use crate::read::drawing::affine::{Affine, Xy};

/// What percentages at the top refer to.
pub fn root_size(root: Node) -> Xy {
    if let Some((_, size)) = view_box(root) {
        return size;
    }
    let [width, height] = absolute_size(root);
    [width.unwrap_or(100.into()), height.unwrap_or(100.into())]
}

/// The `$INSUNITS` code of the root's user unit, if that is exactly an inch, a millimetre or a centimetre.
pub fn unit(root: Node) -> Option<u8> {
    let (_, size) = view_box(root)?;
    let scales = absolute_size(root).into_iter().zip(size).filter_map(|(outer, inner)| Some(outer? / inner));
    let tenths_of_mm = scales.min()? * Number::from(254) / Number::from(96);
    [(1, 254), (4, 10), (5, 100)].into_iter().find(|unit| tenths_of_mm == unit.1.into()).map(|unit| unit.0)
}

/// The map into an inner `<svg>` or a `<symbol>`, and what percentages refer to in there.
pub fn nested(node: Node, user: Option<Node>, outer: &Xy) -> Result<(Affine, Xy), String> {
    let attributes = |node| Attributes { node, viewport: outer };
    let side = |name, axis, whole: &Number| -> Result<Number, String> {
        let given =
            user.map(|node| Attributes { node, viewport: outer }.size(name, axis)).transpose()?.flatten();
        Ok(given.or(attributes(node).size(name, axis)?).unwrap_or_else(|| whole.clone()))
    };
    let size = [side("width", Axis::X, &outer[0])?, side("height", Axis::Y, &outer[1])?];
    let corner = attributes(node).position(["x", "y"])?;
    let Some((origin, inner)) = view_box(node) else { return Ok((Affine::translation(corner), size)) };

    let aspect: AspectRatio =
        node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default();
    let [x, y] = [0, 1].map(|axis| &size[axis] / &inner[axis]);
    let scale = match aspect.align {
        Align::None => [x, y],
        _ if aspect.slice == (x > y) => [x.clone(), x],
        _ => [y.clone(), y],
    };
    let halves = match aspect.align {
        Align::None | Align::XMinYMin => [0, 0],
        Align::XMidYMin => [1, 0],
        Align::XMaxYMin => [2, 0],
        Align::XMinYMid => [0, 1],
        Align::XMidYMid => [1, 1],
        Align::XMaxYMid => [2, 1],
        Align::XMinYMax => [0, 2],
        Align::XMidYMax => [1, 2],
        Align::XMaxYMax => [2, 2],
    };
    let shift = [0, 1].map(|axis| {
        let spare = &size[axis] - &inner[axis] * &scale[axis];
        &corner[axis] - &origin[axis] * &scale[axis] + spare * Number::from(halves[axis]) / Number::from(2)
    });
    Ok((Affine::translation(shift).after(&Affine::scaling(scale)), inner))
}

/// The origin and size. Renderers ignore a `viewBox` that is not valid.
fn view_box(node: Node) -> Option<(Xy, Xy)> {
    let [x, y, width, height] = numbers(node.attribute("viewBox")?)?.try_into().ok()?;
    (width > Number::default() && height > Number::default()).then_some(([x, y], [width, height]))
}

/// In pixels. A percentage depends on the window, and so says nothing.
fn absolute_size(root: Node) -> [Option<Number>; 2] {
    let attributes = Attributes { node: root, viewport: &Xy::default() };
    ["width", "height"]
        .map(|name| attributes.size(name, Axis::X).ok().flatten().filter(|size| !size.is_zero()))
}
