using System.Text;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>A hard disk in VirtualBox's registry. The guest's files are names, kept in the last sector of its image.</summary>
internal sealed partial class StandInMedium(Guid id, string location, StandInMedium parent)
{
    private const int SectorSize = 512;

    public Guid Id => id;

    public string Location => location;

    public StandInMedium Parent => parent;

    public StandInMedium Base => parent?.Base ?? this;

    /// <summary>Medium::i_queryInfo: why it is inaccessible, if it is.</summary>
    public string AccessError
    {
        get
        {
            if (!File.Exists(location) || !File.Exists(Image))
            {
                return $"Could not open the medium '{location}'";
            }

            return parent is null && StoredId(location) != id
                ? $"UUID {{{StoredId(location)}}} of the medium '{location}' does not match the value {{{id}}} stored in the media registry"
                : parent?.AccessError;
        }
    }

    public string[] Files => [.. parent?.Files ?? [], .. OwnFiles];

    private string Image => parent is null ? Path.ChangeExtension(location, null) : location;

    private string[] OwnFiles
    {
        get
        {
            using FileStream image = File.OpenRead(Image);
            var sector = new byte[SectorSize];
            image.Seek(-SectorSize, SeekOrigin.End);
            image.ReadExactly(sector);
            return Encoding.ASCII.GetString(sector).Split('\0', StringSplitOptions.RemoveEmptyEntries);
        }
    }

    /// <summary>VMDK.cpp: a descriptor without UUIDs gets them when it is opened for writing.</summary>
    public static StandInMedium Open(string descriptor)
    {
        if (StoredId(descriptor) == Guid.Empty)
        {
            string[] added = [$"ddb.uuid.image=\"{Guid.NewGuid()}\"", $"ddb.uuid.parent=\"{Guid.Empty}\""];
            File.AppendAllLines(descriptor, added);
        }

        return new StandInMedium(StoredId(descriptor), descriptor, null);
    }

    public StandInMedium CreateDifferencing(string machineFolder)
    {
        var child = Guid.NewGuid();
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(machineFolder, "Snapshots")).FullName, $"{{{child}}}.vmdk");
        File.WriteAllBytes(path, new byte[SectorSize]);
        return new StandInMedium(child, path, this);
    }

    public void Store(string file)
    {
        byte[] names = Encoding.ASCII.GetBytes(string.Join('\0', OwnFiles.Append(file)));
        using FileStream image = File.OpenWrite(Image);
        image.Seek(-SectorSize, SeekOrigin.End);
        image.Write(names);
    }

    private static Guid StoredId(string descriptor) =>
        ImageId().Match(File.ReadAllText(descriptor)) is { Success: true } line ? Guid.Parse(line.Groups[1].Value) : Guid.Empty;

    [GeneratedRegex("""ddb\.uuid\.image="(.*)" *""")]
    private static partial Regex ImageId();
}
