graph [
  directed 1
  node [ id 0 label "007" ]
  node [ id 1 label "Café Noir" ]
  node [ id 2 label "NE" ]
  node [ id 3 label "C#" ]
  node [ id 4 label "a:b" ]
  node [ id 5 label "1e3" ]
  edge [ source 0 target 1 quadrant "NE" ]
  edge [ source 1 target 2 quadrant "SE" ]
  edge [ source 2 target 3 quadrant "SW" ]
  edge [ source 3 target 4 quadrant "N" ]
  edge [ source 4 target 5 quadrant "NE|SW" ]
]
