using System.Formats.Tar;
using System.Security;
using System.Text;
using DiscUtils.Streams;

namespace CosmosKernel.Builder.Launch;

/// <summary>
/// An .ova for VirtualBox to import, with the ISO and an empty data disk. VirtualBox finds a CD's image only when it is declared
/// as a disk, which is its own reading of OVF; VMware gets a .vmx instead.
/// </summary>
internal static class Appliance
{
    private const string CdFile = "cd.iso";
    private const string DiskFile = "disk0.vmdk";

    /// <summary>They only join the description's parts. An import gives the machine and its media new ones.</summary>
    private const string MachineId = "c05305c0-0000-4000-8000-000000000000";
    private const string CdId = "c05305c0-0000-4000-8000-000000000001";
    private const string DiskId = "c05305c0-0000-4000-8000-000000000002";

    public static void Write(string path, MachineSettings machine)
    {
        using var disk = new SparseMemoryStream();
        DataDisk.Format(disk);
        using FileStream cd = File.OpenRead(machine.Iso);
        string draft = path + ".tmp";
        using (var archive = new TarWriter(File.Create(draft)))
        {
            void Add(string name, Stream content) =>
                archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
                {
                    DataStream = content,
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });

            // An appliance is read front to back: the description, then the files in the order of their ids.
            Add("machine.ovf", new MemoryStream(Encoding.UTF8.GetBytes(Describe(machine, cd.Length))));
            Add(CdFile, cd);
            Add(DiskFile, new MemoryStream(StreamVmdk.Convert(disk, DiskFile)));
        }

        File.Move(draft, path, overwrite: true);
    }

    // The numbers are CIM's: system 102 is "Other 64-Bit"; resources 3, 4, 5, 10, 15 and 17 are CPUs, RAM, IDE, a card, a CD and a disk.
    private static string Describe(MachineSettings machine, long cdSize) => $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <Envelope ovf:version="1.0" xml:lang="en-US" xmlns="http://schemas.dmtf.org/ovf/envelope/1"
                  xmlns:ovf="http://schemas.dmtf.org/ovf/envelope/1"
                  xmlns:rasd="http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/CIM_ResourceAllocationSettingData"
                  xmlns:vssd="http://schemas.dmtf.org/wbem/wscim/1/cim-schema/2/CIM_VirtualSystemSettingData"
                  xmlns:vbox="http://www.virtualbox.org/ovf/machine">
          <References>
            <File ovf:id="file1" ovf:href="{CdFile}"/>
            <File ovf:id="file2" ovf:href="{DiskFile}"/>
          </References>
          <DiskSection>
            <Info>The boot disc and a data disk</Info>
            <Disk ovf:diskId="cd" ovf:fileRef="file1" ovf:capacity="{cdSize}" vbox:uuid="{CdId}"
                  ovf:format="http://www.ecma-international.org/publications/standards/Ecma-119.htm"/>
            <Disk ovf:diskId="data" ovf:fileRef="file2" ovf:capacity="{DataDisk.Size}" vbox:uuid="{DiskId}"
                  ovf:format="http://www.vmware.com/interfaces/specifications/vmdk.html#streamOptimized"/>
          </DiskSection>
          <NetworkSection>
            <Info>The networks</Info>
            <Network ovf:name="NAT"/>
          </NetworkSection>
          <VirtualSystem ovf:id="{SecurityElement.Escape(machine.Name)}">
            <Info>A virtual machine</Info>
            <OperatingSystemSection ovf:id="102">
              <Info>The guest system</Info>
              <Description>Other_64</Description>
              <vbox:OSType ovf:required="false">Other_64</vbox:OSType>
            </OperatingSystemSection>
            <VirtualHardwareSection>
              <Info>The virtual hardware</Info>
              <System>
                <vssd:ElementName>Virtual Hardware Family</vssd:ElementName>
                <vssd:InstanceID>0</vssd:InstanceID>
                <vssd:VirtualSystemType>virtualbox-2.2</vssd:VirtualSystemType>
              </System>
              <Item>
                <rasd:ElementName>Processors</rasd:ElementName>
                <rasd:InstanceID>1</rasd:InstanceID>
                <rasd:ResourceType>3</rasd:ResourceType>
                <rasd:VirtualQuantity>{machine.Cpus}</rasd:VirtualQuantity>
              </Item>
              <Item>
                <rasd:AllocationUnits>byte * 2^20</rasd:AllocationUnits>
                <rasd:ElementName>Memory</rasd:ElementName>
                <rasd:InstanceID>2</rasd:InstanceID>
                <rasd:ResourceType>4</rasd:ResourceType>
                <rasd:VirtualQuantity>{machine.MemoryMB}</rasd:VirtualQuantity>
              </Item>
              <Item>
                <rasd:Address>0</rasd:Address>
                <rasd:ElementName>IDE</rasd:ElementName>
                <rasd:InstanceID>3</rasd:InstanceID>
                <rasd:ResourceSubType>PIIX4</rasd:ResourceSubType>
                <rasd:ResourceType>5</rasd:ResourceType>
              </Item>
              <Item>
                <rasd:AddressOnParent>0</rasd:AddressOnParent>
                <rasd:ElementName>Data disk</rasd:ElementName>
                <rasd:HostResource>ovf:/disk/data</rasd:HostResource>
                <rasd:InstanceID>4</rasd:InstanceID>
                <rasd:Parent>3</rasd:Parent>
                <rasd:ResourceType>17</rasd:ResourceType>
              </Item>
              <Item>
                <rasd:AddressOnParent>1</rasd:AddressOnParent>
                <rasd:AutomaticAllocation>true</rasd:AutomaticAllocation>
                <rasd:ElementName>Boot disc</rasd:ElementName>
                <rasd:HostResource>ovf:/disk/cd</rasd:HostResource>
                <rasd:InstanceID>5</rasd:InstanceID>
                <rasd:Parent>3</rasd:Parent>
                <rasd:ResourceType>15</rasd:ResourceType>
              </Item>
              <Item>
                <rasd:AutomaticAllocation>true</rasd:AutomaticAllocation>
                <rasd:Connection>NAT</rasd:Connection>
                <rasd:ElementName>Network card</rasd:ElementName>
                <rasd:InstanceID>6</rasd:InstanceID>
                <rasd:ResourceSubType>E1000</rasd:ResourceSubType>
                <rasd:ResourceType>10</rasd:ResourceType>
              </Item>
            </VirtualHardwareSection>
        {DescribeToVirtualBox(machine)}
          </VirtualSystem>
        </Envelope>

        """;

    // OVF has no words for the clock, video memory or the BIOS. With this element VirtualBox takes the whole machine from here.
    private static string DescribeToVirtualBox(MachineSettings machine) => $$"""
            <vbox:Machine ovf:required="false" version="1.16-linux" uuid="{{{MachineId}}}" OSType="Other_64"
                          name="{{SecurityElement.Escape(machine.Name)}}">
              <ovf:Info>The machine in VirtualBox's own format</ovf:Info>
              <Hardware>
                <CPU count="{{machine.Cpus}}">
                  <PAE enabled="true"/>
                  <LongMode enabled="true"/>
                </CPU>
                <Memory RAMSize="{{machine.MemoryMB}}"/>
                <Display VRAMSize="{{VirtualBox.VideoMemoryMB}}"/>
                <BIOS>
                  <IOAPIC enabled="true"/>
                  <Logo fadeIn="false" fadeOut="false" displayTime="0"/>
                  <BootMenu mode="Disabled"/>
                </BIOS>
                <Boot>
                  <Order position="1" device="DVD"/>
                  <Order position="2" device="HardDisk"/>
                </Boot>
                <Network>
                  <Adapter slot="0" enabled="true" type="{{VirtualBoxNetwork.Card}}"><NAT localhost-reachable="true"/></Adapter>
                </Network>
                <RTC localOrUTC="UTC"/>
              </Hardware>
              <StorageControllers>
                <StorageController name="IDE" type="PIIX4" PortCount="2" useHostIOCache="true" Bootable="true">
                  <AttachedDevice type="HardDisk" port="0" device="0"><Image uuid="{{{DiskId}}}"/></AttachedDevice>
                  <AttachedDevice type="DVD" port="0" device="1"><Image uuid="{{{CdId}}}"/></AttachedDevice>
                </StorageController>
              </StorageControllers>
            </vbox:Machine>
        """;
}
