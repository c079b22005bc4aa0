//! Reads polygons and writes partitions and their pictures.
