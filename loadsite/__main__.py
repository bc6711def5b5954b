from loadsite.command import main

main()
