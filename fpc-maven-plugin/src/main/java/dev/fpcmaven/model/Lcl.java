package dev.fpcmaven.model;

/** The names by which a build knows Lazarus's library for graphical programs. */
public final class Lcl {
    /** The package that has the widgetsets. */
    public static final String PACKAGE = "LCL";

    /** The widgetset that shows nothing, and needs no display. */
    public static final String NO_GUI = "nogui";

    /** The unit with which a program links a widgetset. */
    public static final UnitName INTERFACES = UnitName.of("Interfaces");

    public static final UnitName FORMS = UnitName.of("Forms");

    /** Every control leads to this unit, which cannot be linked without a widgetset. */
    public static final UnitName NEEDS_A_WIDGETSET = UnitName.of("WSFactory");

    private Lcl() {}
}
