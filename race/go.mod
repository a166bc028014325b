module example.com/ffroots/race

go 1.24

require example.com/ffroots v0.0.0

replace example.com/ffroots => ../
