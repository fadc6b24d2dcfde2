Model status
Optimal

# Primal solution values
Feasible
Objective 600.0003
# Columns 3
make 300
buy 0
open 3e-07
# Rows 2
demand 300
link 0

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
