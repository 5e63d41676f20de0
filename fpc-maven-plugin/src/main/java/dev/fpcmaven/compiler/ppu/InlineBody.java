package dev.fpcmaven.compiler.ppu;

import java.util.HashMap;
import java.util.Map;

/** Reads the body of an inline routine, which a {@code .ppu} of format 207 holds as a tree of nodes. */
final class InlineBody {
    private static final int MARKER = 0xFF;
    private static final int ASSERT = 41;

    /**
     * What each kind of node holds, by its number. H is the part that all have, N another node, and a digit so many
     * bytes. The other letters are explained in {@link #read}.
     */
    private static final Map<Integer, String> LAYOUTS = new HashMap<>();

    static {
        layout("", 0);
        layout("H", 39, 40, 47, 48, 68);
        layout("HN", 24, 31, 32, 37, 44, 51, 69);
        layout("HNN", 6, 9, 16, 19, 20, 34, 42, 45, 57, 58, 59, 60, 62, 63);
        layout("HNN4", 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15, 17, 18, 21, 22, 61);
        layout("HNN1", 7);
        layout("HN444", 8);
        layout("HN4", 23);
        layout("HN44", 25);
        layout("H49", 26);
        layout("HN414", 27);
        layout("NNNNNNHNN444", 28);
        layout("HNNN4NN", 29);
        layout("H4R84", 30);
        layout("H4P", 35);
        layout("HS", 36);
        layout("HNI", 38);
        layout("H4411", 41);
        layout("HN48888", 43);
        layout("HNNNN4", 46, 49, 50, 55);
        layout("HNNBL", 52);
        layout("HN1", 53);
        layout("H41", 54);
        layout("HNNN", 56);
        layout("H4441NN", 64);
        layout("H4", 65);
        layout("H41", 66);
        layout("H88", 70);
        layout("H411", 71);
        layout("HN41", 72);
    }

    private final PpuCursor in;
    private final int realSize;
    private final int pointerSize;

    /** What is still to be read, last first. A long body is a deep tree, which recursion could not follow. */
    private final StringBuilder pending = new StringBuilder("N");

    private boolean known = true;

    InlineBody(PpuCursor in, int realSize, int pointerSize) {
        this.in = in;
        this.realSize = realSize;
        this.pointerSize = pointerSize;
    }

    /** False if it has an unknown node, or an {@code Assert}, whose line becomes part of the code. */
    boolean read() {
        while (known && !pending.isEmpty()) {
            char part = pending.charAt(pending.length() - 1);
            pending.setLength(pending.length() - 1);
            switch (part) {
                case 'N' -> node();
                case 'H' -> header();
                case 'R' -> in.skip(realSize);
                case 'P' -> in.skip(pointerSize);
                case 'S' -> string();
                case 'I' -> known = in.readInt() != ASSERT;
                case 'B' -> branches();
                case 'L' -> caseLabel();
                case 'M' -> expect("L".repeat(Integer.bitCount(in.readByte())));
                default -> in.skip(part - '0');
            }
        }
        return known && in.isAtEnd();
    }

    private void node() {
        String layout = in.readByte() == MARKER ? LAYOUTS.get(in.readByte()) : null;
        if (layout == null) {
            known = false;
        } else if (!layout.isEmpty()) {
            in.skip(4);
            expect(layout);
        }
    }

    private void header() {
        in.skip(1);
        in.skipAsLines(in.sizeOfPosition());
        in.skip(4);
        // Which messages are on passes from whichever source first used the unit.
        in.ignore(4);
        in.skip(8);
    }

    /** Its kind, its length, its characters, its label and, for an AnsiString, its type. */
    private void string() {
        int kind = in.readByte();
        in.skip(in.readInt() * (kind >= 4 ? 2 : 1));
        in.skip(kind == 3 ? 8 : 4);
    }

    private void branches() {
        int count = in.readInt();
        known = count >= 0 && count <= Character.MAX_VALUE;
        expect(known ? "N".repeat(count) : "");
    }

    /** Two bounds, a branch, and a byte with a bit for each further label. */
    private void caseLabel() {
        expect(in.readByte() == 0 ? "994M" : "HSHS4M");
    }

    private void expect(String layout) {
        for (int i = layout.length() - 1; i >= 0; i--) {
            pending.append(layout.charAt(i));
        }
    }

    private static void layout(String layout, int... kinds) {
        for (int kind : kinds) {
            LAYOUTS.put(kind, layout);
        }
    }
}
