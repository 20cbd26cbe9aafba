// Reads graphs as "n m" and m pairs. Prints, for each, OGDF's verdict and the seconds that it took.
#include <ogdf/basic/Graph.h>
#include <ogdf/upward/UpwardPlanarity.h>

#include <chrono>
#include <iostream>
#include <vector>

int main() {
    for (int n, m; std::cin >> n >> m;) {
        ogdf::Graph graph;
        std::vector<ogdf::node> nodes(n);
        for (auto& node : nodes) node = graph.newNode();
        for (int u, v; m-- > 0 && std::cin >> u >> v;) graph.newEdge(nodes[u], nodes[v]);

        const auto start = std::chrono::steady_clock::now();
        const bool upward = ogdf::UpwardPlanarity::isUpwardPlanar(graph);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        std::cout << (upward ? "yes " : "no ") << taken.count() << "\n";
    }
}
