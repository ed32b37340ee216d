<?xml version="1.0" encoding="UTF-8"?>
<TXLife xmlns="http://ACORD.org/Standards/Life/2">
  <TXLifeResponse>
    <TransRefGUID>aaaaaaaa-0000-4000-8000-000000000102</TransRefGUID>
    <TransType tc="102">Transfer</TransType>
    <TransExeDate>2026-12-14</TransExeDate>
    <TransExeTime>09:30:00-05:00</TransExeTime>
    <TransResult>
      <ResultCode tc="4">Pending</ResultCode>
      <ResultInfo>
        <ResultInfoCode tc="600">Later</ResultInfoCode>
        <ResultInfoDesc>The nightly cycle did not run.</ResultInfoDesc>
      </ResultInfo>
    </TransResult>
    <OLifE>
      <Holding id="Holding_1">
        <HoldingTypeCode tc="2">Policy</HoldingTypeCode>
        <Policy CarrierPartyID="Carrier">
          <PolNumber>VA-100</PolNumber>
        </Policy>
      </Holding>
      <Party id="Owner">
        <GovtID>900000001</GovtID>
        <Person>
          <FirstName>SAMPLE</FirstName>
          <LastName>CUSTOMER</LastName>
          <BirthDate>1950-03-04</BirthDate>
        </Person>
      </Party>
      <Party id="Carrier">
        <FullName>AUTOMATIC LIFE</FullName>
        <Organization>
          <DTCCMemberCode>9004</DTCCMemberCode>
        </Organization>
      </Party>
      <Party id="Broker">
        <FullName>SAMPLE BROKERAGE</FullName>
        <Organization>
          <DTCCMemberCode>0123</DTCCMemberCode>
        </Organization>
      </Party>
      <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
        <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
        <RelatedObjectType tc="6">Party</RelatedObjectType>
        <RelationRoleCode tc="8">Owner</RelationRoleCode>
      </Relation>
      <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Owner">
        <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
        <RelatedObjectType tc="6">Party</RelatedObjectType>
        <RelationRoleCode tc="35">Annuitant</RelationRoleCode>
      </Relation>
      <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Carrier">
        <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
        <RelatedObjectType tc="6">Party</RelatedObjectType>
        <RelationRoleCode tc="87">Carrier</RelationRoleCode>
      </Relation>
      <Relation OriginatingObjectID="Holding_1" RelatedObjectID="Broker">
        <OriginatingObjectType tc="4">Holding</OriginatingObjectType>
        <RelatedObjectType tc="6">Party</RelatedObjectType>
        <RelationRoleCode tc="83">Broker</RelationRoleCode>
      </Relation>
    </OLifE>
  </TXLifeResponse>
</TXLife>
