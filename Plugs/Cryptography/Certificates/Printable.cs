namespace CosmosKernel.Cryptography.Certificates;

/// <summary>Puts a name into a message. A peer chooses its names, and the message may reach a terminal.</summary>
internal static class Printable
{
    private const int LongestName = 100;

    public static string Quote(string name) => $"'{string.Concat(name.Take(LongestName).Select(Tame))}'";

    private static char Tame(char letter) => char.IsControl(letter) ? '?' : letter;
}
