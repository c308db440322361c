namespace CosmosKernel.Builder.Launch;

/// <summary>The four places of a PC's IDE controller, counted from the primary master.</summary>
internal static class IdeSlots
{
    public const int Cd = 2;
    public const int MostDisks = 3;

    public static int OfDisk(int disk) => disk < Cd ? disk : disk + 1;
}
