package dev.fpcmaven.model;

/** The versions of Maven's own plugins that our lifecycles bind. {@code components.xml} and the archetype repeat them. */
public final class StockVersions {
    public static final String INSTALL_AND_DEPLOY = "3.2.0";

    private StockVersions() {}
}
