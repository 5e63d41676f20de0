package dev.fpcmaven.compiler;

final class CompilerTrace {}
