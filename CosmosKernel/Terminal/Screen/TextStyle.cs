namespace CosmosKernel.Terminal.Screen;

/// <summary>The colours and effects that the SGR sequence selects.</summary>
internal readonly record struct TextStyle(Color Foreground, Color Background, TextEffects Effects)
{
    private const int BrightOffset = 8;
    private const int IndexedForm = 5;
    private const int RgbForm = 2;

    /// <summary>Applies the parameters of <c>CSI ... m</c> (ECMA-48, 8.3.117). Those without a meaning here change nothing.</summary>
    public TextStyle Apply(ControlSequence sequence)
    {
        TextStyle style = this;
        for (int index = 0; index < sequence.Count;)
        {
            int code = sequence[index++];
            int details = sequence.CountSubparameters(index);
            int next = index + details;
            style = code switch
            {
                0 => default,
                1 => style.With(TextEffects.Bold),
                2 => style.With(TextEffects.Dim),
                4 when details > 0 && sequence[index] == 0 => style.Without(TextEffects.Underline),
                4 or 21 => style.With(TextEffects.Underline),
                7 => style.With(TextEffects.Inverse),
                8 => style.With(TextEffects.Hidden),
                9 => style.With(TextEffects.Strike),
                22 => style.Without(TextEffects.Bold | TextEffects.Dim),
                24 => style.Without(TextEffects.Underline),
                27 => style.Without(TextEffects.Inverse),
                28 => style.Without(TextEffects.Hidden),
                29 => style.Without(TextEffects.Strike),
                >= 30 and <= 37 => style with { Foreground = Color.Indexed(code - 30) },
                38 => style with { Foreground = ReadColor(sequence, ref index) ?? style.Foreground },
                39 => style with { Foreground = default },
                >= 40 and <= 47 => style with { Background = Color.Indexed(code - 40) },
                48 => style with { Background = ReadColor(sequence, ref index) ?? style.Background },
                49 => style with { Background = default },
                >= 90 and <= 97 => style with { Foreground = Color.Indexed(code - 90 + BrightOffset) },
                >= 100 and <= 107 => style with { Background = Color.Indexed(code - 100 + BrightOffset) },
                _ => style,
            };

            // The underline's colour is not shown, but its numbers must not be taken for effects.
            if (code == 58)
            {
                ReadColor(sequence, ref index);
            }

            index = details > 0 ? next : index;
        }

        return style;
    }

    private static Color? ReadColor(ControlSequence sequence, ref int index)
    {
        // The form with colons may name a colour space before the three components.
        bool hasColorSpace = sequence.CountSubparameters(index) > 4;
        switch (sequence[index++])
        {
            case IndexedForm:
                int entry = sequence[index++];
                return entry <= byte.MaxValue ? Color.Indexed(entry) : null;
            case RgbForm:
                index += hasColorSpace ? 1 : 0;
                (int red, int green, int blue) = (sequence[index++], sequence[index++], sequence[index++]);
                return (red | green | blue) <= byte.MaxValue ? Color.Rgb(red, green, blue) : null;
            default:
                return null;
        }
    }

    private TextStyle With(TextEffects effects) => this with { Effects = Effects | effects };

    private TextStyle Without(TextEffects effects) => this with { Effects = Effects & ~effects };
}
