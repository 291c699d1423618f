namespace polyclone {}
