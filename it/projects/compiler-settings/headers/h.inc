'header '
