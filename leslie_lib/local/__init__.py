"""What derivatives say: equilibria and cycles, their stability and their bifurcations."""
