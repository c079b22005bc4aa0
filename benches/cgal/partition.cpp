// Runs CGAL's Partition_2 on a WKT polygon without holes, for `cargo xtask bench`.
//
//     partition convex|monotone FILE
//
// It writes the pieces as `starcut --format wkt` does.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Partition_traits_2.h>
#include <CGAL/partition_2.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <list>
#include <sstream>
#include <string>

using Traits = CGAL::Partition_traits_2<CGAL::Exact_predicates_inexact_constructions_kernel>;

static Traits::Polygon_2 read_ring(const char* path) {
    std::string text;
    std::getline(std::ifstream(path), text, ')');
    std::replace(text.begin(), text.end(), ',', ' ');
    std::istringstream numbers(text.substr(text.rfind('(') + 1));
    Traits::Polygon_2 ring;
    for (double x, y; numbers >> x >> y;) {
        const Traits::Point_2 corner(x, y);
        if (ring.is_empty() || corner != *ring.vertices_begin()) ring.push_back(corner);
    }
    return ring;
}

int main(int count, char** arguments) {
    if (count != 3) return 2;
    const Traits::Polygon_2 ring = read_ring(arguments[2]);
    std::list<Traits::Polygon_2> pieces;
    if (std::string(arguments[1]) == "convex") {
        CGAL::optimal_convex_partition_2(ring.vertices_begin(), ring.vertices_end(), std::back_inserter(pieces));
    } else {
        CGAL::y_monotone_partition_2(ring.vertices_begin(), ring.vertices_end(), std::back_inserter(pieces));
    }

    std::ios::sync_with_stdio(false);
    std::cout.precision(17);
    const char* before = "GEOMETRYCOLLECTION (";
    for (const auto& piece : pieces) {
        std::cout << before << "POLYGON ((";
        for (const auto& corner : piece.container()) std::cout << corner << ", ";
        std::cout << *piece.vertices_begin() << "))";
        before = ", ";
    }
    std::cout << ")\n";
}
