//! Cuts polygons into the fewest simple pieces, exactly, and proves it.
