BACKDROPS = ["exchange/drawings/backdrop.html"]
