using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>Which code answers which <see cref="ServiceCall"/>.</summary>
internal static class ServiceTable
{
    public static long Dispatch(ServiceCall call, Request request) => call switch
    {
        ServiceCall.Open => PathServices.Open(request),
        ServiceCall.Close => DescriptorServices.Close(request),
        ServiceCall.Duplicate => request.Files.Descriptors.Duplicate(request[0]),
        ServiceCall.Read => DescriptorServices.Read(request),
        ServiceCall.Write => DescriptorServices.Write(request),
        ServiceCall.Seek => DescriptorServices.Seek(request),
        ServiceCall.Flush => DescriptorServices.Flush(request),
        ServiceCall.SetLength => DescriptorServices.SetLength(request),
        ServiceCall.RequireRoom => DescriptorServices.RequireRoom(request),
        ServiceCall.Lock => DescriptorServices.Lock(request),
        ServiceCall.CopyFile => DescriptorServices.Copy(request),
        ServiceCall.GetStatus => StatusServices.Get(request),
        ServiceCall.SetStatus => StatusServices.Set(request),
        ServiceCall.RemoveFile => PathServices.Remove(request, FileKind.Regular),
        ServiceCall.Rename => PathServices.Rename(request),
        ServiceCall.CreateDirectory => PathServices.CreateDirectory(request),
        ServiceCall.RemoveDirectory => PathServices.Remove(request, FileKind.Directory),
        ServiceCall.ChangeDirectory => PathServices.ChangeDirectory(request),
        ServiceCall.ResolvePath => request.Buffer(2).WriteText(request.Path(0).ToString()),
        ServiceCall.OpenDirectory => request.Files.OpenDirectory(request.Path(0)),
        ServiceCall.ReadDirectory => PathServices.ReadDirectory(request),
        ServiceCall.CreateTemporary => PathServices.CreateTemporary(request),
        ServiceCall.GetMount => StatusServices.GetMount(request),
        ServiceCall.GetVolume => StatusServices.GetVolume(request),
        ServiceCall.CreatePipe => DescriptorServices.CreatePipe(request),
        ServiceCall.GetErrorText => request.Process.LastError is { } last && (long)last.Error == request[0] ? request.Buffer(1).WriteText(last.Message) : 0,
        ServiceCall.GetTerminal => TerminalServices.Describe(request),
        ServiceCall.ReadKeys => TerminalServices.ReadKeys(request),
        ServiceCall.SetSignalsBreak => TerminalServices.SetSignalsBreak(request),
        ServiceCall.CatchSignal => ProcessServices.CatchSignal(request),
        ServiceCall.WaitForSignal => (long)request.Process.Signals.Take(request.Process.Ended),
        ServiceCall.StartChild => ProcessServices.StartChild(request),
        ServiceCall.FindEndedChild => ProcessServices.FindEndedChild(request),
        ServiceCall.SendSignal => ProcessServices.SendSignal(request),
        _ => -(long)ProcessErrors.NoSuchCall,
    };
}
