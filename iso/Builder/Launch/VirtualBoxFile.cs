using System.Xml;
using System.Xml.Linq;

namespace CosmosKernel.Builder.Launch;

/// <summary>A machine's .vbox file, which is only ever read here. One that is missing or damaged says nothing.</summary>
internal sealed class VirtualBoxFile(string path)
{
    private readonly XElement? _machine = Load(path);

    public Guid? MachineId => IdOf(_machine);

    /// <summary>The images on the machine's ports now, and not in its snapshots.</summary>
    private IEnumerable<Guid?> Attached => Named("Image")
        .Where(image => image.Ancestors().All(ancestor => ancestor.Name.LocalName != "Snapshot"))
        .Select(IdOf);

    public bool Uses(Guid disk) => Attached.Contains(disk);

    /// <summary>Whether the machine keeps its changes to a disk in a differencing image. The file nests those in their parents.</summary>
    public bool HasFrozen(Guid disk) => Named("HardDisk")
        .Where(medium => IdOf(medium) == disk)
        .Descendants()
        .Any(child => IdOf(child) is { } id && Attached.Contains(id));

    private static Guid? IdOf(XElement? element) => Guid.TryParse((string?)element?.Attribute("uuid"), out Guid id) ? id : null;

    private static XElement? Load(string path)
    {
        try
        {
            return File.Exists(path) ? XElement.Parse(File.ReadAllText(path)).Elements().FirstOrDefault() : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private IEnumerable<XElement> Named(string name) => _machine?.Descendants().Where(element => element.Name.LocalName == name) ?? [];
}
