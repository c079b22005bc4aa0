//! A memoized dynamic programming engine and its recurrences for polygon partitions.
