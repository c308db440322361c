using System.Text.RegularExpressions;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Launch;

/// <summary>
/// Puts raw images on the SATA ports of a machine that is off. VirtualBox's rules:
/// <list type="bullet">
/// <item>It registers each disk by its path and by the UUID in its descriptor. Neither may occur twice, or change alone.</item>
/// <item>After a snapshot a port holds a differencing image. To attach the disk again makes a new, empty one.</item>
/// </list>
/// Disks are compared by UUID, because VBoxManage prints paths in the console's code page.
/// </summary>
internal sealed partial class VirtualBoxDisks(HostProgram vboxManage, VirtualBoxMachine machine, string machineFolder)
{
    public const string Controller = "SATA";

    /// <summary>Returns false, and changes nothing, if the machine's snapshots are all of disks that have since been replaced.</summary>
    public bool TryAttach(IReadOnlyList<string> images)
    {
        Disk[] wanted = [.. images.Select(Identify)];
        Attachment[] attached = [.. ReadPorts()];
        Attachment[] frozen = [.. attached.Where(attachment => attachment.IsDifferencing)];
        if (frozen.Length > 0 && frozen.All(attachment => wanted.Any(disk => disk.IsReplaced && disk.Id == attachment.Base)))
        {
            return false;
        }

        Attachment[] leaving = [.. attached.Where(attachment => !Holds(attachment, wanted.ElementAtOrDefault(attachment.Port)))];
        if (leaving.FirstOrDefault(attachment => attachment.IsDifferencing) is { } held)
        {
            throw Snapshots.Refusal($"the disk on port {held.Port}", "VirtualBox", machineFolder);
        }

        // All come off first, because a disk that has moved cannot be on two ports at once.
        foreach (Attachment attachment in leaving)
        {
            Attach(attachment.Port, "--medium", "none");
        }

        foreach ((int port, Disk disk) in wanted.Index())
        {
            if (disk.IsReplaced)
            {
                vboxManage.Run("closemedium", "disk", $"{disk.Id}");
            }

            if (!attached.Except(leaving).Any(attachment => attachment.Port == port))
            {
                Attach(port, "--type", "hdd", "--medium", disk.Descriptor);
            }
        }

        return true;
    }

    private static bool Holds(Attachment attachment, Disk? disk) => disk is { IsReplaced: false } && disk.Id == attachment.Base;

    /// <summary>Its first two lines, whose labels may be translated, have the medium's UUID and its parent's.</summary>
    [GeneratedRegex(@"\A[^\n{]*\s(?<own>[-0-9a-f]{36})\n([^\n{]*\s(?<parent>[-0-9a-f]{36})\n)?")]
    private static partial Regex MediumIds();

    private void Attach(int port, params string[] medium) =>
        vboxManage.Run(["storageattach", machine.Name, "--storagectl", Controller, "--port", $"{port}", "--device", "0", .. medium]);

    /// <summary>To ask about a path registers the disk there, unless one is registered already.</summary>
    private Disk Identify(string image)
    {
        string descriptor = VmdkDescriptor.EnsureBeside(image);
        string[] question = ["showmediuminfo", "disk", descriptor];
        ToolResult answer = vboxManage.TryRun(question);
        if (!MediumIds().IsMatch(answer.Output)
            && VmdkDescriptor.UuidOf(descriptor) is { } taken
            && answer.Output.Contains($"{taken}", StringComparison.OrdinalIgnoreCase))
        {
            // The disk has been copied or moved here, and its UUID is registered for the old place.
            VmdkDescriptor.DropUuids(descriptor);
            answer = vboxManage.TryRun(question);
        }

        if (MediumIds().Match(answer.Output) is not { Success: true } ids)
        {
            throw vboxManage.Failure(question, answer);
        }

        var id = Guid.Parse(ids.Groups["own"].Value);
        return new Disk(descriptor, id, IsReplaced: id != VmdkDescriptor.UuidOf(descriptor));
    }

    private IEnumerable<Attachment> ReadPorts()
    {
        Dictionary<string, string> settings = machine.Describe() ?? [];
        for (int port = 0; port < IdeSlots.MostDisks; port++)
        {
            if (Guid.TryParse(settings.GetValueOrDefault($"{Controller}-ImageUUID-{port}-0"), out Guid image))
            {
                Guid bottom = BaseOf(image);
                yield return new Attachment(port, bottom, IsDifferencing: bottom != image);
            }
        }
    }

    private Guid BaseOf(Guid image)
    {
        string[] question = ["showmediuminfo", "disk", $"{image}"];
        ToolResult answer = vboxManage.TryRun(question);
        if (MediumIds().Match(answer.Output) is not { Success: true } ids)
        {
            throw vboxManage.Failure(question, answer);
        }

        return ids.Groups["parent"].Success ? BaseOf(Guid.Parse(ids.Groups["parent"].Value)) : image;
    }

    /// <param name="Descriptor">Its path.</param>
    /// <param name="Id">What VirtualBox has registered for that path.</param>
    /// <param name="IsReplaced">That is an earlier disk, which has been deleted.</param>
    private sealed record Disk(string Descriptor, Guid Id, bool IsReplaced);

    private sealed record Attachment(int Port, Guid Base, bool IsDifferencing);
}
