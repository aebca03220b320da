module example.com/combinadic

go 1.23
