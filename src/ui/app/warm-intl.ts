// A page's first use of Intl is slow, in whichever of its threads it comes. Here that holds up nobody.
new Intl.NumberFormat().format(0);
new Intl.DateTimeFormat().resolvedOptions();
close();
