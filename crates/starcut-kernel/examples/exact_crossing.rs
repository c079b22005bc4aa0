//! A crossing of two lines lies exactly on both, which doubles cannot promise.

use starcut_kernel::{Line, Number, NumberError, Point};

fn point(x: &str, y: &str) -> Result<Point, NumberError> {
    Ok(Point::new(x.parse::<Number>()?, y.parse::<Number>()?))
}

fn main() -> Result<(), NumberError> {
    let rising = Line::new(point("0.1", "0.1")?, point("0.8", "0.3")?);
    let falling = Line::new(point("0.2", "0.9")?, point("1/3", "-1")?);
    if let Some(crossing) = rising.crossing(&falling) {
        println!("{crossing} has degree {}, and is {:?}", crossing.degree(), rising.side(&crossing));
        let rounded = Point::try_from(crossing.to_f64())?;
        println!("rounded to doubles, it is {:?} of the line", rising.side(&rounded));
    }
    Ok(())
}
