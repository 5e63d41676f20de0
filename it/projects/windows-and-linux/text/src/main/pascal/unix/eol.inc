'LF'
