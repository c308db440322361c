using System.Globalization;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;
using IoPermissionBitmap = CosmosKernel.Abi.IoPermissionBitmap;

namespace CosmosKernel.Processes.Ports;

/// <summary>
/// A set of I/O ports that does not change. It is written as numbers and ranges with commas between: <c>0x70-0x71,0x80</c>.
/// </summary>
internal sealed class PortSet
{
    // The form that the TSS takes, as short as it can be; empty for no ports.
    private readonly byte[] _bitmap;

    private PortSet(IEnumerable<(ushort First, ushort Last)> ranges)
    {
        (ushort First, ushort Last)[] all = [.. ranges];
        _bitmap = all.Length == 0 ? [] : new byte[IoPermissionBitmap.RequiredSize(all.Max(range => range.Last))];
        var bitmap = new IoPermissionBitmap(_bitmap);
        bitmap.CheckAllPorts();
        foreach ((ushort first, ushort last) in all)
        {
            for (int port = first; port <= last; port++)
            {
                bitmap.TrySetPortChecked((ushort)port, isChecked: false);
            }
        }
    }

    public static PortSet Empty { get; } = new([]);

    public bool IsEmpty => _bitmap.Length == 0;

    public IEnumerable<(ushort First, ushort Last)> Ranges => RangesOf(Contains);

    /// <summary>Numbers are decimal, or hexadecimal after <c>0x</c>.</summary>
    public static PortSet Parse(string text) => new(text.Split(',', StringSplitOptions.TrimEntries).Select(ParseRange));

    public static string Format(ushort first, ushort last) => first == last ? $"0x{first:x2}" : $"0x{first:x2}-0x{last:x2}";

    public bool Contains(ushort port) => !new IoPermissionBitmap(_bitmap).IsPortChecked(port);

    public bool Overlaps(PortClaim claim) => Ranges.Any(range => claim.First <= range.Last && range.First <= claim.Last);

    public PortSet Except(PortSet other) => new(RangesOf(port => Contains(port) && !other.Contains(port)));

    public byte[] ToBitmap(out int length)
    {
        length = _bitmap.Length;
        return _bitmap;
    }

    /// <summary>Fails, with the driver's name, if the kernel uses one of the ports.</summary>
    public void RequireUnowned(IEnumerable<PortClaim> claims)
    {
        foreach ((ushort first, ushort last) in Ranges)
        {
            if (claims.Where(claim => claim.First <= last && first <= claim.Last).MinBy(claim => claim.First) is { } taken)
            {
                throw new FileSystemException(
                    FileError.Busy, $"Port 0x{Math.Max(first, taken.First):x2} belongs to the kernel's {taken.Owner} driver");
            }
        }
    }

    public override string ToString() => string.Join(',', Ranges.Select(range => Format(range.First, range.Last)));

    private static (ushort First, ushort Last) ParseRange(string text)
    {
        string[] ends = text.Split('-', 2, StringSplitOptions.TrimEntries);
        (ushort first, ushort last) = (ParsePort(ends[0]), ParsePort(ends[^1]));
        return first <= last ? (first, last) : throw new FormatException($"The range '{text}' ends before it begins");
    }

    private static ushort ParsePort(string text)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        return ushort.TryParse(
            isHex ? text[2..] : text,
            isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None,
            CultureInfo.InvariantCulture,
            out ushort port)
            ? port
            : throw new FormatException($"'{text}' is not a port: ports are 0 to 0xffff, as in 0x70-0x71,0x80");
    }

    private IEnumerable<(ushort First, ushort Last)> RangesOf(Func<ushort, bool> isMember)
    {
        int highest = IoPermissionBitmap.MaxPortForSize(_bitmap.Length) ?? -1;
        for (int first = 0, end; first <= highest; first = end + 1)
        {
            for (end = first; end <= highest && isMember((ushort)end);)
            {
                end++;
            }

            if (end > first)
            {
                yield return ((ushort)first, (ushort)(end - 1));
            }
        }
    }
}
