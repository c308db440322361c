using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Terminal.Rendering;

/// <summary>Draws frames. It remembers the cells on the screen, and draws only those that differ.</summary>
internal sealed class Renderer(FrameBuffer target, ConsoleFont font)
{
    private const byte SolidRow = 0xFF;
    private const byte BarColumns = 0xC0;
    private const int CursorThickness = 2;

    private readonly byte[] _bitmap = new byte[font.Height];
    private Frame? _shown;

    public int Columns { get; } = target.Layout.Width / ConsoleFont.Width;

    public int Rows { get; } = target.Layout.Height / font.Height;

    public void Draw(Frame frame)
    {
        if (_shown is null)
        {
            target.Fill(Palette.Background);
            _shown = new Frame(Columns, Rows);
        }

        (int Column, int Row, CursorShape Shape) oldCursor = _shown.Cursor;
        _shown.Cursor = frame.Cursor;
        for (int row = 0; row < Rows; row++)
        {
            Span<Cell> wanted = frame.Row(row);
            Span<Cell> shown = _shown.Row(row);
            int alike = MemoryMarshal.AsBytes(wanted).CommonPrefixLength(MemoryMarshal.AsBytes(shown));
            for (int column = alike / Unsafe.SizeOf<Cell>(); column < wanted.Length; column++)
            {
                if (wanted[column] != shown[column])
                {
                    shown[column] = wanted[column];
                    DrawCell(frame, column, row);
                }
            }
        }

        if (oldCursor != frame.Cursor)
        {
            DrawCell(frame, oldCursor.Column, oldCursor.Row);
            DrawCell(frame, frame.Cursor.Column, frame.Cursor.Row);
        }
    }

    private void DrawCell(Frame frame, int column, int row)
    {
        Cell cell = frame.Row(row)[column];
        (int ink, int paper) = Palette.Resolve(cell.Style);
        Span<byte> bitmap = _bitmap;
        font.Glyph(cell.Style.Effects.HasFlag(TextEffects.Hidden) ? ' ' : cell.CodePoint).CopyTo(bitmap);
        if (cell.Style.Effects.HasFlag(TextEffects.Underline))
        {
            bitmap[^2] = SolidRow;
        }

        if (cell.Style.Effects.HasFlag(TextEffects.Strike))
        {
            bitmap[bitmap.Length / 2] = SolidRow;
        }

        switch (frame.Cursor.Column == column && frame.Cursor.Row == row ? frame.Cursor.Shape : CursorShape.None)
        {
            case CursorShape.Block:
                (ink, paper) = (Palette.Background, Palette.Cursor);
                break;
            case CursorShape.Underline:
                bitmap[^CursorThickness..].Fill(SolidRow);
                break;
            case CursorShape.Bar:
                foreach (ref byte pixels in bitmap)
                {
                    pixels |= BarColumns;
                }

                break;
        }

        target.Draw(column * ConsoleFont.Width, row * font.Height, bitmap, ink, paper);
    }
}
