'${greeting} ${style.theme} '
