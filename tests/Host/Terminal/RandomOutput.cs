using System.Text;
using CsCheck;

namespace CosmosKernel.Tests.Host.Terminal;

/// <summary>Text, sequences and rubbish, as a wild program would write them.</summary>
internal static class RandomOutput
{
    private static readonly Gen<string> Number = Gen.OneOf("", "0", "1", "2", "3", "4", "5", "6", "7", "9", "18", "25", "31", "38", "44", "48", "1049", "99999999999");

    private static readonly Gen<string> Piece = Gen.OneOf(
        Gen.OneOf("a", "hello world", "é", "Ж", "漢", "\u0301", "😀", "\n", "\n\n\n", "\r", "\t", "\b", "\e7", "\e8", "\eM", "\eD", "\ec", "\e", "\e]0;", "\a"),
        Gen.Select(Gen.OneOf("", "", "?"), Number.Array[0, 4], Gen.OneOf(";", ":"), Gen.Char["@ABCDEFGHIJKLMPSTXZcdhlmmmnrstu"],
            (prefix, numbers, separator, final) => $"\e[{prefix}{string.Join(separator, numbers)}{final}"));

    public static Gen<byte[]> Bytes { get; } =
        Gen.Frequency((9, Piece.Select(Encoding.UTF8.GetBytes)), (1, Gen.Byte.Array[1, 3])).Array[0, 60].Select(pieces => pieces.SelectMany(piece => piece).ToArray());
}
