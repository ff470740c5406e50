/** Written for these tests. The first remote is on channel 3, whose number LIRC leaves in the checksums. */
export const LIRCD_CONF = `begin remote
  name  Sofa_Stick
  bits 16
  pre_data_bits 8
  pre_data 0x14
  post_data_bits 16
  post_data 0x0
  one 0 0
  begin codes
    KEY_OK      0x131E
    KEY_OK      0x939E # toggled
    Vol+        0x303B
    Zap!        0x313C
    Enter       0x131E
    Mouse-Left  0x6570
    Click       0x6D78
    Smudge      0x0001
  end codes
end remote
begin remote
  name mixed
  bits 40
  begin codes
    <<    0x20EE513807
    hand  0x14507B0000
  end codes
end remote
begin remote
  name Television
  bits 16
  one 560 1690
  begin codes
    KEY_POWER 0x40BF
  end codes
end remote
`;
