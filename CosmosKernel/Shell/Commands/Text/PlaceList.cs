using System.Globalization;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text;

/// <summary>The places that <c>cut</c> takes, such as <c>1,3-5,9-</c>. They count from 1.</summary>
internal sealed class PlaceList(string text, bool isComplement)
{
    private readonly Range[] _ranges = Array.ConvertAll(text.Split(',', ' '), Parse);

    public bool Contains(int place)
    {
        foreach (Range range in _ranges)
        {
            if (place >= range.Start.Value && place <= range.End.Value)
            {
                return !isComplement;
            }
        }

        return isComplement;
    }

    private static Range Parse(string range)
    {
        (int first, int last) = range.Split('-') switch
        {
            [string only] => (Number(only), Number(only)),
            ["", string end] => (1, Number(end)),
            [string start, ""] => (Number(start), int.MaxValue),
            [string start, string end] => (Number(start), Number(end)),
            _ => (0, 0),
        };
        return first >= 1 && last >= first ? first..last : throw new UsageException($"'{range}' is not a place like 1, 3-5 or 9-");
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
}
