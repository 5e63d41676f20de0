#include <stdio.h>

int Scale(int);

int main(void) {
  printf("%d", Scale(4));
}
