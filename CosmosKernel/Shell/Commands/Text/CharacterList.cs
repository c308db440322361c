using System.Text;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>Reads a set of <c>tr</c>, such as <c>a-z\n[:digit:]</c>, as its characters in order. Classes hold only ASCII.</summary>
internal static class CharacterList
{
    private const int AsciiCount = 128;
    private const int MostRepeats = 1 << 16;

    /// <param name="text">The set.</param>
    /// <param name="fillTo">The length that <c>[x*]</c> makes up.</param>
    public static List<int> Parse(string text, int fillTo = 0)
    {
        List<int> list = [];
        (int Place, int Character)? filler = null;
        for (int index = 0; index < text.Length;)
        {
            if (TryReadClass(text, ref index, list))
            {
                continue;
            }

            if (TryReadRepeat(text, ref index, out int repeated, out int count))
            {
                filler = count == 0 ? (list.Count, repeated) : filler;
                list.AddRange(Enumerable.Repeat(repeated, count));
                continue;
            }

            int start = index;
            int first = Read(text, ref index);
            int last = first;
            if (text.AsSpan(index) is ['-', _, ..])
            {
                index++;
                last = Read(text, ref index);
            }

            if (last < first)
            {
                throw new UsageException($"the range '{text[start..index]}' runs backwards");
            }

            list.AddRange(Enumerable.Range(first, last - first + 1));
        }

        if (filler is (int place, int character))
        {
            list.InsertRange(place, Enumerable.Repeat(character, Math.Max(fillTo - list.Count, 0)));
        }

        return list;
    }

    private static bool TryReadClass(string text, ref int index, List<int> list)
    {
        if (text.AsSpan(index) is ['[', '=', char only, '=', ']', ..])
        {
            list.Add(only);
            index += "[=a=]".Length;
            return true;
        }

        int start = index + "[:".Length;
        if (text.AsSpan(index) is not ['[', ':', ..] || text.IndexOf(":]", start, StringComparison.Ordinal) is not (>= 0 and int end))
        {
            return false;
        }

        Predicate<Rune> holds =
            NamePattern.ClassNamed(text[start..end]) ?? throw new UsageException($"there is no class [:{text[start..end]}:]");
        list.AddRange(Enumerable.Range(0, AsciiCount).Where(character => holds(new(character))));
        index = end + ":]".Length;
        return true;
    }

    private static bool TryReadRepeat(string text, ref int index, out int character, out int count)
    {
        (character, count) = (0, 0);
        int next = index + 1;
        if (text[index] != '[' || next == text.Length)
        {
            return false;
        }

        character = Read(text, ref next);
        if (text.AsSpan(next) is not ['*', ..] || text.IndexOf(']', next) is not (>= 0 and int end))
        {
            return false;
        }

        if (end > next + 1 && (!int.TryParse(text.AsSpan((next + 1)..end), out count) || count is < 0 or > MostRepeats))
        {
            throw new UsageException($"'{text[index..(end + 1)]}' has no count from 0 to {MostRepeats}");
        }

        index = end + 1;
        return true;
    }

    private static int Read(string text, ref int index)
    {
        if (text.AsSpan(index) is ['\\', _, ..])
        {
            index++;
            if (Escapes.Read(text, ref index) is { } escaped)
            {
                return escaped;
            }
        }

        Rune.DecodeFromUtf16(text.AsSpan(index), out Rune character, out int length);
        index += length;
        return character.Value;
    }
}
