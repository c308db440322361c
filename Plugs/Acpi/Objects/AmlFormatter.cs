using System.Text;

namespace CosmosKernel.Acpi.Objects;

/// <summary>Prints values much as ASL writes them.</summary>
internal static class AmlFormatter
{
    private const int BytesPerLine = 16;
    private const int IndentWidth = 2;

    // Packages may share their elements, so a small one can be endless in print.
    private const int MaximumLength = 4 * AmlLimits.BufferLength;

    public static string Format(AmlValue value)
    {
        var text = new StringBuilder();
        Append(text, value, depth: 0);
        return text.ToString();
    }

    private static void Append(StringBuilder text, AmlValue value, int depth)
    {
        switch (value.Object)
        {
            case AmlBuffer buffer:
                AppendBuffer(text, buffer.Bytes, depth);
                break;
            case AmlPackage package:
                AppendPackage(text, package, depth);
                break;
            default:
                text.Append(value.Object switch
                {
                    null => "(nothing)",
                    _ when value.IsInteger => $"0x{value.Integer:X}",
                    AmlString characters => Quote(characters.Text),
                    NodeReference reference => reference.Node.ToString(),
                    _ => $"({value.Type})",
                });
                break;
        }
    }

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char character) => character switch
    {
        '"' or '\\' => $"\\{character}",
        < ' ' or > '~' => $"\\x{(int)character:X2}",
        _ => character.ToString(),
    };

    private static void AppendBuffer(StringBuilder text, byte[] bytes, int depth)
    {
        text.Append($"Buffer ({bytes.Length}) {{");
        bool isLong = bytes.Length > BytesPerLine;
        for (int index = 0; index < bytes.Length; index++)
        {
            (isLong && index % BytesPerLine == 0 ? NewLine(text, depth + 1) : text.Append(' ')).Append($"{bytes[index]:X2}");
        }

        (isLong ? NewLine(text, depth) : text.Append(' ')).Append('}');
    }

    private static void AppendPackage(StringBuilder text, AmlPackage package, int depth)
    {
        text.Append($"Package ({package.Count}) {{");
        bool isNested = package.Elements.Any(element => element.Object is AmlPackage or AmlBuffer);
        for (int index = 0; index < package.Count; index++)
        {
            text.Append(index > 0 ? "," : "");
            if (depth >= AmlLimits.DataDepth || text.Length > MaximumLength)
            {
                text.Append(" ...");
                break;
            }

            Append(isNested ? NewLine(text, depth + 1) : text.Append(' '), package[index], depth + 1);
        }

        (isNested ? NewLine(text, depth) : text.Append(' ')).Append('}');
    }

    private static StringBuilder NewLine(StringBuilder text, int depth) => text.Append('\n').Append(' ', depth * IndentWidth);
}
