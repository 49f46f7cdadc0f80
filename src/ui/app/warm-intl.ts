// A page's first use of Intl takes a slow phone some 100 ms, in any of its threads. Here that holds up nobody.
new Intl.NumberFormat().format(0);
new Intl.DateTimeFormat().resolvedOptions();
close();
